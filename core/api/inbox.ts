export const inboxRequests = {};
