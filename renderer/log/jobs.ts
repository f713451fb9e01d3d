import { onHostEvent, request } from "../api/client";

/** Runs a long request under an id of its own, hears how far it has come, and cancels it when `signal` says so. */
export async function runJob<T>(
  signal: AbortSignal,
  start: (job: string) => Promise<T>,
  onProgress?: (done: number) => void,
): Promise<T> {
  signal.throwIfAborted();
  // `randomUUID` is missing from a page that is served without TLS.
  const job = crypto.getRandomValues(new Uint32Array(4)).join("-");
  const cancel = (): void => void request("jobs.cancel", { job }).catch(() => {});
  const stopListening = onHostEvent((event) => {
    if (event.kind === "progress" && event.job === job && !signal.aborted) onProgress?.(event.done);
  });
  signal.addEventListener("abort", cancel);
  try {
    return await start(job);
  } finally {
    stopListening();
    signal.removeEventListener("abort", cancel);
  }
}
