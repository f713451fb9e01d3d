import { randomBytes } from "node:crypto";
import { lstat, mkdir, mkdtemp, readFile, rm, rmdir } from "node:fs/promises";
import { type IncomingMessage, request } from "node:http";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve as resolvePath } from "node:path";
import { text as readText } from "node:stream/consumers";
import writeFileAtomic from "write-file-atomic";
import { z } from "zod";
import type { Json } from "../../core/json";
import { LIMITS } from "../../core/limits";
import { TooLarge } from "../outside/read-at-most";
import { type CallServer, serveCalls } from "./call-server";
import type { Fire } from "./ports";

export type NotifyResult = "done" | "no-such-notifier" | "not-running";

/** A file that only this user can read. Its token guards a named pipe, which has no folder to protect it. */
const CARD = "control.json";
const cardSchema = z.object({ path: z.string(), token: z.string() });
type Card = z.infer<typeof cardSchema>;

const SOCKET = "earshot.sock";
/** macOS allows 103 bytes and Linux 107. A longer path is cut without a word. */
const LONGEST_PATH = 100;

/** Lets `notifyBot` reach the bot whose data folder this is. Rejects if another process already serves it. */
export async function serveControl(folder: string, fire: Fire): Promise<CallServer> {
  await mkdir(folder, { recursive: true });
  const old = await readCard(folder);
  if (old && (await answers(old))) throw new Error("This bot is already running.");
  if (old) await removeSocket(old.path);

  const card = { path: await newSocketPath(folder), token: randomBytes(24).toString("hex") };
  const server = await serveCalls({ path: card.path }, { secret: () => card.token, fire });
  async function stop(): Promise<void> {
    if ((await readCard(folder))?.token === card.token) await rm(join(folder, CARD), { force: true });
    await server.stop();
    await removeSocket(card.path);
  }
  try {
    await writeFileAtomic(join(folder, CARD), JSON.stringify(card), { mode: 0o600 });
  } catch (error) {
    await stop();
    throw error;
  }
  return { stop };
}

/** Resolves once the notifier's actions are done. Rejects, in plain words, if the bot refuses the call. */
export async function notifyBot(folder: string, name: string, data: Json): Promise<NotifyResult> {
  const body = Buffer.from(JSON.stringify(data));
  if (body.length > LIMITS.webhookBodyBytes) throw new TooLarge("The data", LIMITS.webhookBodyBytes);
  const card = await readCard(folder);
  if (!card || !(await answers(card))) return "not-running";
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    const headers = { authorization: `Bearer ${card.token}`, "content-type": "application/json" };
    const path = `/${encodeURIComponent(name)}`;
    request({ socketPath: card.path, method: "POST", path, headers, agent: false }, resolve)
      .on("error", () => reject(new Error("The bot stopped before it had answered.")))
      .end(body);
  });
  const answer = await readText(response);
  if (response.statusCode === 200) return "done";
  if (response.statusCode === 404) return "no-such-notifier";
  throw new Error(answer.trim());
}

async function readCard(folder: string): Promise<Card | undefined> {
  try {
    return cardSchema.parse(JSON.parse(await readFile(join(folder, CARD), "utf8")));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EACCES") throw new Error("This bot is run by another user.");
    return undefined;
  }
}

async function answers({ path }: Card): Promise<boolean> {
  // After a crash, somebody else could make a socket at the same place among the temporary files.
  const user = process.getuid?.();
  if (user && (await lstat(path).catch(() => undefined))?.uid !== user) return false;
  return new Promise((resolve) => {
    const socket = connect(path, () => {
      socket.destroy();
      resolve(true);
    }).on("error", () => resolve(false));
  });
}

/** In a new folder that only this user can enter: within the bot's own, unless that makes the path too long. */
async function newSocketPath(folder: string): Promise<string> {
  if (process.platform === "win32") return `\\\\.\\pipe\\earshot-${randomBytes(16).toString("hex")}`;
  const fits = (parent: string): boolean => Buffer.byteLength(join(parent, "control-XXXXXX", SOCKET)) <= LONGEST_PATH;
  const parent = [resolvePath(folder), tmpdir()].find(fits) ?? "/tmp";
  return join(await mkdtemp(join(parent, "control-")), SOCKET);
}

async function removeSocket(path: string): Promise<void> {
  if (basename(path) !== SOCKET) return;
  await rm(path, { force: true })
    .then(() => rmdir(dirname(path)))
    .catch(() => {});
}
