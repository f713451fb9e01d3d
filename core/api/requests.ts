import { accountRequests } from "./accounts";
import { botRequests } from "./bots";
import type { InputOf, OutputOf } from "./contract";
import { draftRequests } from "./drafts";
import { fileRequests } from "./files";
import { inboxRequests } from "./inbox";
import { localRequests } from "./local";
import { logRequests } from "./log";
import { memoryRequests } from "./memory";
import { previewRequests } from "./preview";
import { savedTestRequests } from "./saved-tests";
import { secretRequests } from "./secrets";
import { serverRequests } from "./server";
import { settingsRequests } from "./settings";
import { sourceRequests } from "./sources";
import { trialRequests } from "./trial";

/** Everything that the window can ask of the host. */
export const REQUESTS = {
  ...accountRequests,
  ...botRequests,
  ...draftRequests,
  ...fileRequests,
  ...inboxRequests,
  ...localRequests,
  ...logRequests,
  ...memoryRequests,
  ...previewRequests,
  ...savedTestRequests,
  ...secretRequests,
  ...serverRequests,
  ...settingsRequests,
  ...sourceRequests,
  ...trialRequests,
};

export type RequestName = keyof typeof REQUESTS;
export type Input<Name extends RequestName> = InputOf<(typeof REQUESTS)[Name]>;
export type Output<Name extends RequestName> = OutputOf<(typeof REQUESTS)[Name]>;
