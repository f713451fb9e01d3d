import { z } from "zod";
import type { Message } from "../message";
import type { NotifierStatus } from "../notifiers/status";
import type { SourceStatus } from "../sources/status";
import { aboutBot, returns } from "./contract";

/** How one of the draft's sources, one of its queues or its webhook is doing. */
export interface InputState {
  /** `sources/NAME`, `queues/NAME` or `webhook`. */
  key: string;
  /** Whether the published version has it, and with the draft's settings. */
  published: "yes" | "changed" | "no";
  /** One of these two is there while the live bot runs it. */
  source?: SourceStatus;
  notifier?: NotifierStatus;
}

const aboutSource = aboutBot.extend({ source: z.string() });

export const sourceRequests = {
  "sources.states": returns<InputState[]>().given(aboutBot),
  /** Has the live bot look at once. */
  "sources.poll": returns().given(aboutSource),
  /** The latest items under the draft's settings, newest first. Nothing is remembered, and no listener hears them. */
  "sources.preview": returns<Message[]>().given(aboutSource),
};
