import type { Readable } from "node:stream";

export class TooLarge extends Error {
  constructor(what: string, limit: number) {
    super(`${what} is larger than the limit of ${limit / 1_000_000} MB.`);
  }
}

/** All of a stream. At the first byte past the limit it rejects and keeps no more; closing is up to the caller. */
export function readAtMost(stream: Readable, limit: number, what: string): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    stream.on("data", (chunk: Buffer) => {
      size += chunk.length;
      if (size > limit) reject(new TooLarge(what, limit));
      else chunks.push(chunk);
    });
    stream.on("end", () => resolve(Buffer.concat(chunks)));
    stream.on("error", reject);
    stream.on("close", () => reject(new Error(`${what} was cut short.`)));
  });
}
