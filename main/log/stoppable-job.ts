import type { Progress } from "../../core/log/import/types";
import { runJob } from "../workers/job";

// These jobs are asked to stop rather than ended, so that they stop between transactions and close their database.

export interface JobControls {
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
}

/** A number that both threads see: anything but 0 means stop. */
export type Stoppable<Input> = Input & { stop: Int32Array };

/** Once aborted, it rejects with the signal's reason as soon as the worker has let go of its files. */
export async function runStoppable<Input, Output>(
  name: string,
  from: string,
  input: Input,
  { signal, onProgress }: JobControls,
): Promise<Output> {
  signal?.throwIfAborted();
  const stop = new Int32Array(new SharedArrayBuffer(4));
  const ask = (): void => void Atomics.store(stop, 0, 1);
  signal?.addEventListener("abort", ask, { once: true });
  try {
    return await runJob<Stoppable<Input>, Output, Progress>(name, from, { ...input, stop }, { onProgress });
  } catch (error) {
    throw signal?.aborted ? signal.reason : error;
  } finally {
    signal?.removeEventListener("abort", ask);
  }
}

export function throwIfStopped(stop: Int32Array): void {
  if (Atomics.load(stop, 0) !== 0) throw new Error("It was cancelled.");
}

/** For a job that waits on something that takes a signal. The watch ends with the thread. */
export function signalOf(stop: Int32Array): AbortSignal {
  const controller = new AbortController();
  setInterval(() => Atomics.load(stop, 0) !== 0 && controller.abort(), 50).unref();
  return controller.signal;
}
