export const localRequests = {};
