export const logRequests = {};
