import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "vite";
import type { Bot, Listener } from "../../core/bot/schema";
import { createManualClock } from "../../core/clock";
import { DEFAULT_LOG_SETTINGS } from "../../core/log/settings";
import { openLog } from "../../main/log/open-log";
import type { ReplayJob } from "../../main/replay/run-replay";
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

// The threads are bundled as in the app: run from source, most of their time would go on compiling TypeScript.
const root = fileURLToPath(new URL("../..", import.meta.url));
const outDir = join(root, ".cache/replay-bench");
const input = ["run-replay", "replay.worker", "catcher", "catcher.worker"].map((name) =>
  join(root, `main/replay/${name}.ts`),
);
const output = { format: "cjs", entryFileNames: "[name].cjs", chunkFileNames: "[name]-[hash].cjs" } as const;
await build({
  root,
  configFile: false,
  logLevel: "error",
  ssr: { noExternal: true, external: ["libsql"] },
  build: { ssr: true, outDir, rolldownOptions: { input, output } },
});
const load = createRequire(`${outDir}/`);
const { runReplay }: typeof import("../../main/replay/run-replay") = load("./run-replay.cjs");
const { createCatcher }: typeof import("../../main/replay/catcher") = load("./catcher.cjs");

async function measure(label: string, job: ReplayJob): Promise<void> {
  const { messages, changes, same } = await timed(label, () => runReplay(job));
  console.log(`${" ".repeat(31)}${messages} messages: ${JSON.stringify({ ...changes, same })}`);
}

const source = { kind: "log", path } as const;
await measure(`preview of a draft against the live version, ${LISTENERS} listeners each`, {
  bot: draft,
  against: structuredClone(live),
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
