import { z } from "zod";
import type { Handlers, Reply } from "../../core/api/contract";
import type { HostEvent } from "../../core/api/events";
import { REQUESTS, type RequestName } from "../../core/api/requests";
import { reasonOf } from "../../core/problem";
import type { Host } from "../host/host";
import { accountHandlers } from "./accounts";
import { botHandlers } from "./bots";
import { draftHandlers } from "./drafts";
import { fileHandlers } from "./files";
import { inboxHandlers } from "./inbox";
import { localHandlers } from "./local";
import { logHandlers } from "./log";
import { memoryHandlers } from "./memory";
import { previewHandlers } from "./preview";
import { savedTestHandlers } from "./saved-tests";
import { secretHandlers } from "./secrets";
import { serverHandlers } from "./server";
import { settingsHandlers } from "./settings";
import { sourceHandlers } from "./sources";
import { trialHandlers } from "./trial";

/** The host's end of a transport. */
export interface Api {
  /** Takes whatever arrived, and never rejects. */
  request(name: unknown, input: unknown): Promise<Reply>;
  listen(listener: (event: HostEvent) => void): () => void;
}

function isRequestName(name: unknown): name is RequestName {
  return typeof name === "string" && Object.hasOwn(REQUESTS, name);
}

export function createApi(host: Host): Api {
  const handlers: Handlers<typeof REQUESTS> = {
    ...accountHandlers(host),
    ...botHandlers(host),
    ...draftHandlers(host),
    ...fileHandlers(host),
    ...inboxHandlers(host),
    ...localHandlers(host),
    ...logHandlers(host),
    ...memoryHandlers(host),
    ...previewHandlers(host),
    ...savedTestHandlers(host),
    ...secretHandlers(host),
    ...serverHandlers(host),
    ...settingsHandlers(host),
    ...sourceHandlers(host),
    ...trialHandlers(host),
  };
  return {
    listen: host.events.listen,
    async request(name, input) {
      if (!isRequestName(name)) return { ok: false, error: "There is no such request." };
      const parsed = REQUESTS[name].input.safeParse(input);
      if (!parsed.success) return { ok: false, error: `${name} was asked wrongly. ${z.prettifyError(parsed.error)}` };
      try {
        return { ok: true, value: await handlers[name](parsed.data as never) };
      } catch (error) {
        return { ok: false, error: reasonOf(error) };
      }
    },
  };
}
