import type { Handlers } from "../../core/api/contract";
import type { fileRequests } from "../../core/api/files";
import type { Host } from "../host/host";

export function fileHandlers(_host: Host): Handlers<typeof fileRequests> {
  return {};
}
