/** The only two IPC channels: everything that they carry is described in core/api. */
export const REQUEST_CHANNEL = "earshot:request";
export const EVENT_CHANNEL = "earshot:event";
