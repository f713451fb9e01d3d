import { counted } from "../../core/counted";
import { stampOf } from "../../core/log/lines";
import type { Stimulus } from "../../core/message";
import type { Change, Deed, Outcome, ReplayReport, ReplayRow } from "../../core/replay/types";
import { describeCommand } from "../../main/headless/wording";
import { replyOf, wordsOfReply } from "./replies";

const CHANGE_WORDS: Record<Change, string> = {
  new: "newly answered",
  lost: "no longer answered",
  different: "answered differently",
};

/** In the keys of a line for `hear --json`. Nothing, for what came due by itself. */
function cueOf(stimulus: Stimulus | undefined): Record<string, string | undefined> {
  if (!stimulus) return {};
  if (stimulus.kind === "notifier") return { notifier: stimulus.name };
  if (stimulus.kind === "schedule") return { schedule: stimulus.listener };
  const scene = {
    who: stimulus.who?.nick,
    where: stimulus.where?.kind === "channel" ? stimulus.where.name : undefined,
  };
  return stimulus.kind === "event" ? { event: stimulus.name, ...scene } : { text: stimulus.what, ...scene };
}

function wordsOfDeed(deed: Deed, stimulus: Stimulus | undefined): string {
  switch (deed.kind) {
    case "speech":
      return wordsOfReply(
        replyOf(deed.speech, stimulus),
        stimulus && "where" in stimulus ? stimulus.where?.address : "",
      );
    case "command":
      return `(Would ${describeCommand(deed.account, deed.command)})`;
    case "skipped":
      return `(${deed.text})`;
    case "failed":
      return `(Failed: ${deed.text})`;
  }
}

function outcomeJson({ listeners, deeds }: Outcome, stimulus: Stimulus | undefined): object {
  const replies = deeds.flatMap((deed) => (deed.kind === "speech" ? replyOf(deed.speech, stimulus) : []));
  const others = deeds.filter(({ kind }) => kind !== "speech");
  return { listeners, replies, ...(others.length > 0 && { others }) };
}

export function replayJson({ messages, events, changes, same, listeners, rows }: ReplayReport): object {
  const told = rows.map(({ change, time, stimulus, before, after }) => ({
    change,
    at: new Date(time).toISOString(),
    ...cueOf(stimulus),
    before: outcomeJson(before, stimulus),
    after: outcomeJson(after, stimulus),
  }));
  return { messages, events, changes, same, listeners, rows: told };
}

interface Manner {
  /** There is an older version. */
  compared: boolean;
  timezone: string;
}

function rowLines({ change, time, stimulus, before, after }: ReplayRow, { compared, timezone }: Manner): string[] {
  const { text, who, where, ...kinds } = cueOf(stimulus);
  const what = text ?? `-- ${Object.entries(kinds).flat().join(" ") || "came due"}`;
  const head = [stampOf(time, timezone), where, who && `<${who}>`, what, compared && ` [${CHANGE_WORDS[change]}]`];
  const side = (sign: string, { deeds }: Outcome): string[] =>
    deeds.map((deed) => `  ${sign} ${deed.listener}: ${wordsOfDeed(deed, stimulus)}`);
  return [head.filter(Boolean).join(" "), ...side("-", before), ...side(compared ? "+" : " ", after)];
}

export function replayLines({ messages, changes, same, listeners, rows }: ReplayReport, manner: Manner): string[] {
  const counts = Object.entries(CHANGE_WORDS).map(([change, words]) => `${changes[change as Change]} ${words}`);
  const summary = manner.compared ? `${counts.join(", ")}, ${same} answered alike` : `${changes.new} answered`;
  return [
    ...rows.flatMap((row) => rowLines(row, manner)),
    ...(rows.length > 0 ? [""] : []),
    `${counted(messages, "message")}: ${summary}.`,
    ...listeners.map(
      ({ listener, before, after }) =>
        `  ${listener} would speak ${counted(after, "time")}${manner.compared ? ` (before: ${before})` : ""}`,
    ),
  ];
}
