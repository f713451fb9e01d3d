import { createContext, Script } from "node:vm";
import { isRecord, type Json, type JsonRecord } from "../../core/json";
import { LIMITS } from "../../core/limits";
import type { Scripts } from "../../core/scripts";
import { createInterpreter, type Host } from "./interpreter";

const TOO_SLOW = `The script was stopped at the limit of ${LIMITS.computeTime} ms of computing.`;
const TOO_BIG = `The script was stopped at the limit of ${LIMITS.computeBytes / 1e6} MB of memory.`;
const TOO_DEEP = "The script was stopped because it calls itself too deeply.";
/** QuickJS asks about the time every 10,000 instructions. This many take a few milliseconds at most. */
const FEW_ASKINGS = 3;

/** Without `variables` the source is only compiled. */
interface Job {
  source: string;
  now: number;
  variables?: JsonRecord;
}

interface Outcome {
  value?: Json;
  error?: string;
}

/** Computing time since the call. A thread that waits for a busy processor uses none. */
function stopwatch(): () => number {
  const wall = performance.now();
  const cpu = process.cpuUsage();
  return () => {
    const { user, system } = process.cpuUsage(cpu);
    return Math.min(performance.now() - wall, (user + system) / 1000);
  };
}

function inPlainWords(error: string): string {
  if (/^(out of memory|string too long)/.test(error)) return TOO_BIG;
  return /stack overflow/.test(error) ? TOO_DEEP : `The script failed: ${error}`;
}

export async function createScripts(): Promise<Scripts> {
  let spent = (): number => 0;
  let askings = 0;
  const isOverTime = (): boolean => spent() > LIMITS.computeTime;
  const host: Host = {
    random: Math.random,
    isOverTime() {
      askings++;
      return isOverTime();
    },
  };
  let interpreter = await createInterpreter(host);
  let renewing = false;

  // QuickJS asks about the time only between instructions, so V8's watchdog ends one long built-in call.
  const watched = createContext({ work: undefined });
  const callWork = new Script("work()");

  /** An interpreter that was cut off still works, but the library around it was left halfway through a call. */
  function renew(): void {
    if (renewing) return;
    renewing = true;
    createInterpreter(host)
      .then((fresh) => {
        interpreter = fresh;
      })
      .catch(() => {})
      .finally(() => {
        renewing = false;
      });
  }

  /** Gives nothing for a script that was cut off though it only waited for the processor. */
  function runOnce(job: string, timeout: number): Outcome | undefined {
    spent = stopwatch();
    askings = 0;
    watched.work = () => interpreter.run(job);
    try {
      const answer: string | undefined = callWork.runInContext(watched, { timeout });
      if (!answer) return { error: isOverTime() ? TOO_SLOW : TOO_BIG };
      const outcome: Outcome = JSON.parse(answer);
      return outcome.error === undefined ? outcome : { error: inPlainWords(outcome.error) };
    } catch (error) {
      renew();
      if (!isRecord(error) || error.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") {
        return { error: isRecord(error) && error.name === "RangeError" ? TOO_DEEP : TOO_BIG };
      }
      return isOverTime() ? { error: TOO_SLOW } : undefined;
    } finally {
      watched.work = undefined;
    }
  }

  /** A script changes nothing, so it can start again. */
  function attempt(job: string, timeout: number): Outcome {
    return interpreter.keepingStack(() => runOnce(job, timeout)) ?? attempt(job, timeout * 2);
  }

  function perform(job: Job): Outcome {
    const text = JSON.stringify(job);
    // It is held three times while it is read: as bytes, as text and as values.
    if (Buffer.byteLength(text) > LIMITS.computeBytes / 3) return { error: TOO_BIG };
    const timeout = LIMITS.computeTime * 1.5;
    const outcome = attempt(text, timeout);
    // The stopwatch counts our other threads too. A script that has hardly begun may have been held up by them.
    return outcome.error === TOO_SLOW && askings <= FEW_ASKINGS ? attempt(text, timeout) : outcome;
  }

  return {
    run(source, variables, world) {
      host.random = world ? () => world.random() : Math.random;
      const { value, error } = perform({ source, variables, now: world?.now ?? Date.now() });
      world?.onSpent?.(spent());
      if (error !== undefined) throw new Error(error);
      return value;
    },
    check: (source) => perform({ source, now: 0 }).error?.replace("The script failed", "The script has a mistake"),
  };
}
