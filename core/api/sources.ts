export const sourceRequests = {};
