import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { needsOf } from "../../../core/actions/needs";
import type { ServerExported } from "../../../core/api/server";
import { partsWithCredentials } from "../../../core/bot/credentials";
import { rewriteBot } from "../../../core/bot/rewrite";
import type { Bot } from "../../../core/bot/schema";
import { writeBot } from "../../../core/bot/write";
import { reasonOf } from "../../../core/problem";
import { readPem } from "../../connections/trust";
import { readDatabase } from "../../storage/database";
import { STORE_MIGRATIONS } from "../../storage/sqlite-store";
import { type Allowances, grantsOf, lackingFlags } from "../allowances";
import { idOf } from "../run-data";
import { scaffoldOf } from "./scaffold";
import { type ExportFile, writeFolder } from "./write-folder";

export interface ServerExport {
  bot: Bot;
  /** The bot's file, so that its comments come along. */
  text?: string;
  /** Where the bot's relative paths start. */
  from: string;
  to: string;
  /** What it may do on the server. */
  allow: Allowances;
  /** The data folder whose memory comes along. */
  memoryFrom?: string;
}

/** The built command line. It is read file by file, which also works inside the packaged app's archive. */
function runnerFiles(): ExportFile[] {
  const folder = fileURLToPath(new URL(import.meta.url.endsWith(".ts") ? "../../../out/node" : ".", import.meta.url));
  return readdirSync(folder)
    .filter((name) => name.endsWith(".cjs") && name !== "desktop.cjs")
    .map((name) => ({ name: `runner/${name}`, contents: readFileSync(join(folder, name)) }));
}

/** Takes the certificate authorities along. Only certificates are copied, whatever else such a file holds. */
function withAuthorities(original: Bot, from: string): { bot: Bot; files: ExportFile[] } {
  const files: ExportFile[] = [];
  const accounts = Object.entries(original.accounts ?? {}).map(([id, account]) => {
    if (!account.ca?.trim()) return [id, account];
    const pem = readPem(account.ca, "certificate authority", from);
    const certificates = pem.match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g);
    if (!certificates) throw new Error(`The certificate authority file ${account.ca} holds no certificate.`);
    const name = `certificates/authority-${files.length + 1}.pem`;
    files.push({ name, contents: `${certificates.join("\n")}\n` });
    return [id, { ...account, ca: name }];
  });
  return { bot: files.length > 0 ? { ...original, accounts: Object.fromEntries(accounts) } : original, files };
}

function yamlOf(bot: Bot, { bot: original, text }: ServerExport): string {
  const isJson = text?.trimStart().startsWith("{");
  if (text === undefined || isJson) return writeBot(bot);
  return bot === original ? text : rewriteBot(text, bot);
}

/** A consistent copy, also of a memory that is being written to. */
function copyOfMemory(path: string): Uint8Array {
  const scratch = mkdtempSync(join(tmpdir(), "earshot-export-"));
  try {
    const { db } = readDatabase(path, STORE_MIGRATIONS);
    try {
      db.run("VACUUM file INTO ?", join(scratch, "state.db"));
    } finally {
      db.close();
    }
    return readFileSync(join(scratch, "state.db"));
  } catch (error) {
    throw new Error(`The memory in ${path} could not be copied. ${reasonOf(error)}`);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function memoryFiles({ bot, to, memoryFrom }: ServerExport): ExportFile[] {
  if (memoryFrom === undefined || !existsSync(join(memoryFrom, "state.db"))) return [];
  const folder = `data/bots/${idOf(bot)}`;
  if (existsSync(join(to, folder, "running.lock")))
    throw new Error(`The bot has run in ${to}, and has a memory of its own there. Export it without its memory.`);
  return [{ name: `${folder}/state.db`, contents: copyOfMemory(join(memoryFrom, "state.db")) }];
}

function flagsOf({ allowNet, allowRun, allowRead = [] }: Allowances): string[] {
  return [
    ...(allowNet ? ["--allow-net"] : []),
    ...(allowRun ? ["--allow-run"] : []),
    ...allowRead.map((folder) => (folder === true ? "--allow-read" : `--allow-read=${folder}`)),
  ];
}

/** What the owner still has to see to. */
function notesOn({ bot, allow }: ServerExport): string[] {
  const { folders, programs } = needsOf(bot);
  const accounts = Object.values(bot.accounts ?? {});
  const keys = accounts.flatMap((one) => (one.protocol === "irc" ? [one.certificate || [], one.privateKey || []] : []));
  const sourcePrograms = Object.values(bot.sources ?? {}).flatMap(({ program }) => (program ? String(program) : []));
  const left = [...new Set([...keys.flat(), ...folders, ...programs, ...sourcePrograms])];
  return [
    ...partsWithCredentials(bot).map(
      (part) => `A password or token seems to be written into ${part}. Keep it as a secret instead.`,
    ),
    ...(accounts.length === 0
      ? ["The bot has no account yet, so it will connect to nothing. Add one, and export it again."]
      : []),
    ...lackingFlags(bot, grantsOf(bot, allow)).map(
      (flag) => `Part of the bot needs ${flag}. To allow it, add that in start.cjs.`,
    ),
    ...(left.length > 0
      ? [`The bot uses these, which were not copied and must be on the server: ${left.join(", ")}.`]
      : []),
  ];
}

/** Writes a folder that runs the bot with nothing but Node and `npm install`. It holds no secret. */
export function exportServer(job: ServerExport): ServerExported {
  const { bot, files: authorities } = withAuthorities(job.bot, job.from);
  const botFile = `${idOf(bot)}.bot.yaml`;
  const memory = memoryFiles(job);
  const kept = writeFolder(job.to, [
    { name: botFile, contents: yamlOf(bot, job) },
    ...scaffoldOf(bot, botFile, flagsOf(job.allow)),
    ...authorities,
    ...memory,
    ...runnerFiles(),
  ]);
  const notes = [
    ...notesOn(job),
    ...(job.memoryFrom !== undefined && memory.length === 0 ? ["The bot has no memory yet, so none came along."] : []),
    ...kept.map((name) => `${name} was changed since the last export, and was left as it is.`),
  ];
  return { folder: job.to, notes };
}
