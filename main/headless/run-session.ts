import { basename, dirname, resolve } from "node:path";
import type { Account } from "../../core/accounts/account";
import type { SecretAddress } from "../../core/api/secrets";
import { counted } from "../../core/counted";
import type { Program } from "../../core/engine/engine";
import { NO_GRANTS } from "../../core/outside";
import type { Scripts } from "../../core/scripts";
import { createLiveBot, type LiveBot, type Release } from "../bots/live-bot";
import { systemClock as clock } from "../system-clock";
import { type Allowances, grantsOf, lackingFlags } from "./allowances";
import type { IrcFlags } from "./irc-flags";
import type { Journal } from "./journal";
import { folderOf, openRunData, type RunData } from "./run-data";
import { secretOf, unusableSecrets } from "./run-secrets";

export interface RunOptions {
  path: string;
  home: string;
  flags: IrcFlags & Allowances & { verbose?: boolean };
  env: NodeJS.ProcessEnv;
  journal: Journal;
  /** Stops the bot cleanly. */
  signal: AbortSignal;
}

/** A bot file that is connected and at work. */
export interface Session {
  /** Rejects, saying why, once every account has stopped for good. */
  stranded: Promise<never>;
  load(next: Program): void;
  stop(): Promise<void>;
}

/** Why nothing is left to run for, if that is so. */
function strandingOf({ accounts }: LiveBot): string | undefined {
  const reasons = [...accounts.connections].flatMap(([id, { state }]) =>
    state.kind === "stopped" ? `${id}: ${state.failure.reason}` : [],
  );
  if (reasons.length === 0 || reasons.length < accounts.connections.size) return undefined;
  return `Every account has stopped, and trying again would not help. ${reasons.join(" ")}`;
}

export async function openSession(first: Program, scripts: Scripts, options: RunOptions): Promise<Session> {
  const folder = folderOf(options.home, first.bot);
  const data = openRunData(folder, first.bot.name, clock, options.journal);
  try {
    return await goLive(first, scripts, data, options);
  } catch (error) {
    data.close();
    throw error;
  }
}

async function goLive(first: Program, scripts: Scripts, data: RunData, options: RunOptions): Promise<Session> {
  const { path, home, flags, env, journal } = options;
  const folder = folderOf(home, first.bot);
  let bot = first.bot;
  let grants = NO_GRANTS;
  let strand: (error: Error) => void = () => {};
  const stranded = new Promise<never>((_, reject) => {
    strand = reject;
  });
  const secret = (address: SecretAddress, account?: Account): string | undefined =>
    secretOf(env, data.secrets, address, account);

  function adopt(program: Program): Release {
    const number = data.keep(program.bot, `Run from ${basename(path)}`);
    bot = program.bot;
    grants = grantsOf(bot, flags);
    for (const flag of lackingFlags(bot, grants))
      journal.complain(`Part of ${bot.name} does not work without ${flag}.`);
    for (const trouble of unusableSecrets(env, data.secrets, bot)) journal.complain(trouble);
    return { number, program };
  }

  function checkAccounts(): void {
    const why = strandingOf(live);
    if (why) strand(new Error(why));
  }

  function connectAll(): void {
    for (const id of Object.keys(bot.accounts ?? {})) live.accounts.connect(id);
  }

  const live = await createLiveBot(adopt(first), {
    folder,
    workingFolder: dirname(resolve(path)),
    clock,
    scripts,
    store: data.store,
    recorder: data.log.recorder,
    grants: () => grants,
    namedSecret: (name) => secret({ name }),
    secret: (account, slot, settings) => secret({ account, slot }, settings),
    onRoster: () => {},
    onRaw: flags.verbose ? journal.raw : undefined,
    onState(account, state, before) {
      journal.stateChanged(account, state, before);
      if (state.kind === "stopped") setImmediate(checkAccounts);
    },
  });
  journal.tell(`${bot.name} is running with ${counted(bot.listeners.length, "listener")}. Its data is in ${folder}.`);
  connectAll();
  live.start();

  return {
    stranded,
    load(next) {
      live.load(adopt(next));
      connectAll();
      journal.tell(`Reloaded ${path}.`);
      if (folderOf(home, bot) !== folder)
        journal.complain(`The bot has a new name. From its next start, its data is in ${folderOf(home, bot)}.`);
    },
    async stop() {
      await live.stop();
      data.close();
    },
  };
}
