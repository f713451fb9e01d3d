import type { Handlers } from "../../core/api/contract";
import type { previewRequests } from "../../core/api/preview";
import type { Host } from "../host/host";

export function previewHandlers(_host: Host): Handlers<typeof previewRequests> {
  return {};
}
