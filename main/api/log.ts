import type { Handlers } from "../../core/api/contract";
import type { logRequests } from "../../core/api/log";
import type { Host } from "../host/host";

export function logHandlers(_host: Host): Handlers<typeof logRequests> {
  return {};
}
