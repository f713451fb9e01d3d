import type { Handlers } from "../../core/api/contract";
import type { savedTestRequests } from "../../core/api/saved-tests";
import type { Host } from "../host/host";

export function savedTestHandlers(_host: Host): Handlers<typeof savedTestRequests> {
  return {};
}
