import { dirname, resolve } from "node:path";
import type { Bot } from "../../core/bot/schema";
import { createRehearsal } from "../../core/engine/create-rehearsal";
import type { Allowances } from "../../main/headless/allowances";
import type { RealOutside } from "../../main/outside/create-outside";
import { variableOf } from "../../main/secrets/environment";
import { hearChat } from "./hear-chat";
import { hearJson } from "./hear-json";
import { openBot } from "./open-bot";
import type { ExitCode } from "./terminal";

export interface HearFlags extends Allowances {
  json?: boolean;
  who?: string;
  where?: string;
}

async function outsideFor(path: string, bot: Bot, flags: Allowances): Promise<RealOutside | undefined> {
  if (!flags.allowNet && !flags.allowRun && !flags.allowRead) return undefined;
  const { grantsOf } = await import("../../main/headless/allowances");
  const { createOutside } = await import("../../main/outside/create-outside");
  const grants = grantsOf(bot, flags);
  const outside = createOutside({
    grants: () => grants,
    secret: (name) => process.env[variableOf({ name })],
    folder: dirname(resolve(path)),
  });
  // The bot's programs would otherwise outlive an interruption.
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.once(signal, () => {
      outside.stop();
      process.kill(process.pid, signal);
    });
  }
  return outside;
}

export async function hear(path: string, flags: HearFlags): Promise<ExitCode> {
  const { program, scripts, faulty } = await openBot(path, { learn: true });
  const outside = await outsideFor(path, program.bot, flags);
  const rehearsal = createRehearsal(program, { scripts, now: Date.now, random: Math.random, outside: () => outside });
  await (flags.json ? hearJson : hearChat)(rehearsal, { who: flags.who, where: flags.where });
  return faulty ? 1 : 0;
}
