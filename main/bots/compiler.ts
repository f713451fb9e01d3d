import { setImmediate as breathe } from "node:timers/promises";
import type { Bot } from "../../core/bot/schema";
import type { Program } from "../../core/engine/engine";
import { compileProgram } from "../../core/engine/program";
import type { Classifier } from "../../core/examples/classifier";
import { reasonOf } from "../../core/problem";
import type { Scripts } from "../../core/scripts";
import { examplesKey, learnExamples } from "../examples/learn";
import { growingParts } from "./growing-parts";

export interface CompilerOptions {
  scripts(): Promise<Scripts>;
  cacheFolder?: string;
  /** How long examples must stay unchanged before they are learnt. */
  settle?: number;
  /** Compiling the same bot would now give a program that knows its examples. */
  onLearnt?(): void;
  onTrouble(text: string): void;
}

/** At once, with the examples as last learnt. */
export type Compile = (bot: Bot) => Program;

/** Compiles one version of a bot after another, reusing what it can, and learns examples in the background. */
export interface Compiler {
  readonly learning: boolean;
  /** Does most of a first compilation in short steps, so that keys and live chat are not kept waiting for it. */
  warmUp(bot: Bot): Promise<Compile>;
  /** Once this bot's examples are learnt. */
  compileFully(bot: Bot): Promise<Program>;
  stop(): void;
}

export function createCompiler({
  scripts: sandbox,
  cacheFolder,
  settle = 0,
  onLearnt,
  onTrouble,
}: CompilerOptions): Compiler {
  let program: Program | undefined;
  let partial: Program | undefined;
  let warming: Promise<Compile> | undefined;
  let stopped = false;
  let stale = false;
  let classifier: Classifier | undefined;
  let key: string | undefined;
  let lesson: { controller: AbortController; timer: NodeJS.Timeout; begin(): Promise<void> } | undefined;

  function dropLesson(): void {
    clearTimeout(lesson?.timer);
    lesson?.controller.abort();
    lesson = undefined;
  }

  async function learn(bot: Bot, signal: AbortSignal): Promise<void> {
    const learnt = await learnExamples(bot, { cacheFolder, signal }).catch((error: unknown) => {
      if (!signal.aborted) onTrouble(`The examples of ${bot.name} could not be learnt. ${reasonOf(error)}`);
      return undefined;
    });
    if (signal.aborted) return;
    stale ||= learnt !== classifier;
    classifier = learnt;
    lesson = undefined;
    onLearnt?.();
  }

  function planLesson(bot: Bot): void {
    const wanted = examplesKey(bot);
    if (wanted === key) return;
    key = wanted;
    dropLesson();
    if (!bot.listeners.some((listener) => listener.examples?.length)) {
      classifier = undefined;
      return;
    }
    const controller = new AbortController();
    let begun: Promise<void> | undefined;
    const begin = (): Promise<void> => (begun ??= learn(bot, controller.signal));
    lesson = { controller, begin, timer: setTimeout(begin, settle) };
  }

  function compileWith(scripts: Scripts, bot: Bot): Program {
    if (program?.bot === bot && !stale) return program;
    if (!stopped) planLesson(bot);
    stale = false;
    program = compileProgram(bot, { scripts, classifier, previous: program ?? partial });
    partial = undefined;
    return program;
  }

  async function compileParts(bot: Bot): Promise<Compile> {
    const scripts = await sandbox();
    for (const part of growingParts(bot)) {
      if (stopped) break;
      partial = compileProgram(part, { scripts, previous: partial });
      await breathe();
    }
    return (whole) => compileWith(scripts, whole);
  }

  const warmUp = (bot: Bot): Promise<Compile> => (warming ??= compileParts(bot));

  return {
    get learning() {
      return lesson !== undefined;
    },
    warmUp,
    async compileFully(bot) {
      const compile = await warmUp(bot);
      const first = compile(bot);
      if (!lesson) return first;
      await lesson.begin();
      // An edit made meanwhile has a program of its own, which this one must not displace.
      return program === first
        ? compile(bot)
        : compileProgram(bot, { scripts: await sandbox(), classifier, previous: first });
    },
    stop() {
      stopped = true;
      dropLesson();
    },
  };
}
