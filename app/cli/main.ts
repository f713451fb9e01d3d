#!/usr/bin/env node
import { CommanderError } from "commander";
import { reasonOf } from "../../core/problem";
import { UsageError } from "../../main/headless/usage-error";
import { installShims } from "../shims";
import { withBotBeforeRead } from "./options";
import { createProgram } from "./program";
import { warn } from "./terminal";

const USAGE = 2;

async function main(): Promise<void> {
  try {
    await createProgram().parseAsync(withBotBeforeRead(process.argv));
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : USAGE;
    } else {
      warn(reasonOf(error));
      process.exitCode = error instanceof UsageError ? USAGE : 1;
    }
  }
  // What was written must be out before the end, and a timer that is left over must not put the end off.
  await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write("", done))));
  process.exit();
}

installShims();
// A reader that has gone, as `head` does, is no reason for a running bot to fall over.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
void main();
