import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Bot, Listener } from "../../core/bot/schema";
import { createManualClock } from "../../core/clock";
import { DEFAULT_LOG_SETTINGS } from "../../core/log/settings";
import { openLog } from "../../main/log/open-log";
import { createCatcher } from "../../main/replay/catcher";
import { type ReplayJob, runReplay } from "../../main/replay/run-replay";
import { createTemporaryFolder } from "../support/temporary-folder";
import { chatFiles, chatMessages, timed } from "./log-chat";

const MESSAGES = 100_000;
const LISTENERS = 1000;

const data = process.argv[2] ?? "";
const files = chatFiles(data);
if (!existsSync(join(data, "intents.json"))) {
  console.log("Not measured: this needs intents.json in the folder of data.");
  process.exit(0);
}
const sentences: Array<[text: string, intent: string]> = JSON.parse(
  readFileSync(join(data, "intents.json"), "utf8"),
).train;

/** Every listener hears all of the channel, which is the hard case. */
function listenerOf(phrase: string, index: number): Listener {
  const phrases = [phrase.replace(/[[\](){}|\\]/g, "\\$&")];
  return { id: `listener-${index}`, phrases, in: ["any"], do: [{ reply: `{{ who }}: answer ${index}` }] };
}

const stride = Math.floor(sentences.length / LISTENERS);
const listeners = Array.from({ length: LISTENERS }, (_, index) =>
  listenerOf(sentences[index * stride]?.[0] ?? "", index),
);
const live: Bot = { format: 1, name: "Dewey", listeners };
const eager = ["how do i", "install {{package:core.word}}", "thanks"].map((phrase, index) => ({
  ...listenerOf("", LISTENERS + index),
  phrases: [phrase],
}));
const draft: Bot = { ...live, listeners: [...listeners.slice(eager.length), ...eager] };

const folder = createTemporaryFolder("replay-bench");
const path = join(folder.path, "log.db");
const clock = createManualClock(0);
const log = openLog(path, { clock, settings: () => DEFAULT_LOG_SETTINGS, onChange() {}, onTrouble: console.log });
for (const message of chatMessages(files).slice(0, MESSAGES)) {
  clock.moveTo(message.when);
  log.recorder.heard(message);
}
log.close();

async function measure(label: string, job: ReplayJob): Promise<void> {
  const { messages, changes, same } = await timed(label, () => runReplay(job));
  console.log(`${" ".repeat(31)}${messages} messages: ${JSON.stringify({ ...changes, same })}`);
}

const source = { kind: "log", path } as const;
await measure("starting the thread from source, to replay one message", {
  bot: { ...live, listeners: [] },
  source: { ...source, latest: 1 },
});
await measure(`preview of a draft against the live version, ${LISTENERS} listeners each`, {
  bot: draft,
  against: live,
  source,
  mostRows: 200,
});
await measure("one bot over the files, with every row", { bot: draft, source: { kind: "files", paths: files } });

const catcher = createCatcher(path);
for (const [index, phrase] of [
  "how",
  "how do",
  "how do i",
  "how do i install {{core.word}}",
  "{{core.number}} gb",
].entries()) {
  const label = `catches of “${phrase}”${index === 0 ? ", which starts the thread and reads the log" : ""}`;
  await timed(label, () => catcher.ask(live, { id: "typed", phrases: [phrase], in: ["any"] }));
}
await catcher.stop();
folder.remove();
