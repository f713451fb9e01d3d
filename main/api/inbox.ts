import type { Handlers } from "../../core/api/contract";
import type { inboxRequests } from "../../core/api/inbox";
import type { Host } from "../host/host";

export function inboxHandlers(_host: Host): Handlers<typeof inboxRequests> {
  return {};
}
