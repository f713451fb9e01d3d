import { parentPort, Worker, workerData } from "node:worker_threads";
import { reasonOf } from "../../core/problem";

type Report<Output, Progress> =
  { kind: "progress"; progress: Progress } | { kind: "done"; output: Output } | { kind: "failed"; reason: string };

/** Work that is done on a thread of its own. */
export type Job<Input, Output, Progress = never> = (
  input: Input,
  report: (progress: Progress) => void,
) => Output | Promise<Output>;

/**
 * Starts the file `NAME.worker.ts` that lies beside the module `from` (its `import.meta.url`). The build puts every
 * module and worker into one folder; tests and benchmarks run the source itself.
 */
export function startWorker(name: string, from: string, data?: unknown): Worker {
  if (!from.endsWith(".ts")) return new Worker(new URL(`./${name}.worker.cjs`, from), { workerData: data });
  const source = JSON.stringify(new URL(`./${name}.worker.ts`, from).href);
  const loader = `import("tsx/esm/api").then((tsx) => { tsx.register(); return import(${source}); })`;
  return new Worker(loader, { eval: true, workerData: data });
}

/** Runs a worker's job to its end. Aborting stops the thread wherever it is. */
export function runJob<Input, Output, Progress = never>(
  name: string,
  from: string,
  input: Input,
  { signal, onProgress }: { signal?: AbortSignal; onProgress?(progress: Progress): void } = {},
): Promise<Output> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const worker = startWorker(name, from, input);
    const stop = (): void => void worker.terminate();
    signal?.addEventListener("abort", stop, { once: true });
    worker.on("message", (report: Report<Output, Progress>) => {
      if (report.kind === "progress") return onProgress?.(report.progress);
      if (report.kind === "done") resolve(report.output);
      else reject(new Error(report.reason));
      stop();
    });
    worker.on("error", reject);
    worker.on("exit", () => {
      signal?.removeEventListener("abort", stop);
      reject(signal?.reason ?? new Error(`The ${name} worker ended without a result.`));
    });
  });
}

/** The whole of a worker file: does the job for `runJob`. */
export async function serveJob<Input, Output, Progress>(job: Job<Input, Output, Progress>): Promise<void> {
  const post = (report: Report<Output, Progress>): void => parentPort?.postMessage(report);
  try {
    post({ kind: "done", output: await job(workerData, (progress) => post({ kind: "progress", progress })) });
  } catch (error) {
    post({ kind: "failed", reason: reasonOf(error) });
  }
}
