import { describeDuration } from "../../core/duration";
import { LIMITS } from "../../core/limits";
import { type Grants, missingSecret, type Outside, refusalOf } from "../../core/outside";
import { decodeText } from "../files/decode";
import { absolutePath, expandHome } from "./paths";
import { readGrantedFile } from "./read-file";
import { runProgram } from "./run-program";

export interface OutsideOptions {
  /** Asked at every call, so that a change applies at once. */
  grants(): Grants;
  secret(name: string): string | undefined;
  /** Where programs run and relative paths start, read at every call. By default the working directory. */
  folder?: string;
  /** In milliseconds, for each call. */
  timeLimit?: number;
}

export interface RealOutside extends Outside {
  /** Breaks off the calls under way and ends their programs, which would otherwise outlive Earshot. */
  stop(): void;
}

/** A busy channel must not be able to fill the machine with programs. */
const MOST_PROGRAMS = 32;

export function createOutside(options: OutsideOptions): RealOutside {
  const { grants, secret, timeLimit = LIMITS.outsideTime } = options;
  const calls = new Set<AbortController>();
  let programs = 0;

  const absolute = (path: string): string => absolutePath(path, options.folder);

  async function guarded<T>(grant: "net" | "run", what: string, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    if (!grants()[grant]) throw new Error(refusalOf(grant));
    const call = new AbortController();
    const late = (): void =>
      call.abort(new Error(`${what} took longer than the limit of ${describeDuration(timeLimit)}.`));
    const timer = setTimeout(late, timeLimit);
    calls.add(call);
    try {
      return await work(call.signal);
    } finally {
      clearTimeout(timer);
      calls.delete(call);
    }
  }

  // What speaks to the network is loaded at its first use, since most launches need none of it.
  return {
    http: (request) =>
      guarded("net", "The request", async (signal) => {
        const { charsetIn, sendRequest } = await import("./request");
        const reply = await sendRequest(request, LIMITS.httpReplyBytes, signal);
        return {
          status: reply.status,
          headers: reply.headers,
          text: decodeText(reply.body, charsetIn(reply.headers["content-type"])).text,
        };
      }),
    feed: (url, validators = {}) =>
      guarded("net", "Reading the feed", async (signal) =>
        (await import("./fetch-feed")).fetchFeed(url, validators, signal),
      ),
    discover: (type) =>
      guarded("net", "The search", async (signal) => (await import("./discover")).discoverServices(type, signal)),
    readFile: (folder, file) => readGrantedFile(grants().read.filter(Boolean).map(absolute), absolute(folder), file),
    run: (program, args, input) =>
      guarded("run", program, (signal) => {
        if (programs >= MOST_PROGRAMS) throw new Error(`The limit of ${MOST_PROGRAMS} programs at once is reached.`);
        programs++;
        return runProgram({ program: expandHome(program), args, input, cwd: options.folder }, signal).finally(
          () => programs--,
        );
      }),
    secret(name) {
      const value = secret(name);
      if (!value) throw new Error(missingSecret(name));
      return value;
    },
    stop() {
      for (const call of calls) call.abort(new Error("The bot was stopped."));
    },
  };
}
