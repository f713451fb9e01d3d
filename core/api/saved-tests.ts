export const savedTestRequests = {};
