import type { Handlers } from "../../core/api/contract";
import type { serverRequests } from "../../core/api/server";
import type { Host } from "../host/host";

export function serverHandlers(_host: Host): Handlers<typeof serverRequests> {
  return {};
}
