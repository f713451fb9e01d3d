import { escapeCharacter, harmless } from "../../main/headless/wording";

export type ExitCode = 0 | 1;

/** Any line may hold words from chat or from a stranger's file, so every line is made harmless. */
export function print(line: string): void {
  process.stdout.write(`${harmless(line)}\n`);
}

export function warn(line: string): void {
  process.stderr.write(`${harmless(line)}\n`);
}

/** JSON leaves some characters as they are that terminals obey, and that some languages take for a line's end. */
export function jsonLine(value: unknown): string {
  return `${JSON.stringify(value).replace(/[\u007f-\u009f\u2028\u2029]/g, escapeCharacter)}\n`;
}

/** Aborts at the first request to stop. A second Ctrl+C ends the process at once. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  let askedAt = Number.POSITIVE_INFINITY;
  function stop(): void {
    // Under npm one Ctrl+C arrives twice: from the terminal, and passed on.
    if (performance.now() - askedAt > 1000) process.exit(1);
    askedAt = Math.min(askedAt, performance.now());
    controller.abort();
  }
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, stop);
  return controller.signal;
}
