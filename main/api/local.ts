import type { Handlers } from "../../core/api/contract";
import type { localRequests } from "../../core/api/local";
import type { Host } from "../host/host";

export function localHandlers(_host: Host): Handlers<typeof localRequests> {
  return {};
}
