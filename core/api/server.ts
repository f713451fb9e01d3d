export const serverRequests = {};
