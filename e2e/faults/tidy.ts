/** Takes the way to stop something that has just been started. */
export type Later = (stop: () => unknown) => void;

/** Runs `work`, and however it ends, stops what it started, the latest first. */
export async function tidily<T>(work: (later: Later) => Promise<T>): Promise<T> {
  const stops: Array<() => unknown> = [];
  try {
    return await work((stop) => void stops.unshift(stop));
  } finally {
    for (const stop of stops) await stop();
  }
}
