import type { Events } from "./events";

/** Long requests, which the window names by an id of its own so that it can follow and cancel them. */
export interface Jobs {
  run<T>(job: string, work: (signal: AbortSignal, progress: (done: number) => void) => Promise<T>): Promise<T>;
  cancel(job: string): void;
  stop(): void;
}

export function createJobs(events: Events): Jobs {
  const running = new Map<string, AbortController>();
  const cancel = (job: string): void => running.get(job)?.abort(new Error("Cancelled."));
  return {
    cancel,
    async run(job, work) {
      const controller = new AbortController();
      running.set(job, controller);
      try {
        return await work(controller.signal, (done) => events.emit({ kind: "progress", job, done }));
      } finally {
        running.delete(job);
      }
    },
    stop() {
      for (const job of running.keys()) cancel(job);
    },
  };
}
