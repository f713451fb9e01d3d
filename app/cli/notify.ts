import { LIMITS } from "../../core/limits";
import { readData } from "../../core/notifiers/data";
import { decodeText } from "../../main/files/decode";
import { notifyRunningBot } from "../../main/headless/notify";
import { dataFolder } from "../../main/host/data-folder";
import { readAtMost } from "../../main/outside/read-at-most";
import type { ExitCode } from "./terminal";

export async function notify(name: string, data: string | undefined, { bot }: { bot?: string }): Promise<ExitCode> {
  const text =
    data === "-" ? decodeText(await readAtMost(process.stdin, LIMITS.webhookBodyBytes, "The data")).text : data;
  await notifyRunningBot(dataFolder(), name, readData(text), bot);
  return 0;
}
