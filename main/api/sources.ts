import type { Handlers } from "../../core/api/contract";
import type { sourceRequests } from "../../core/api/sources";
import type { Host } from "../host/host";

export function sourceHandlers(_host: Host): Handlers<typeof sourceRequests> {
  return {};
}
