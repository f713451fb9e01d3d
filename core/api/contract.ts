import { z } from "zod";

/** One request of the API. Its input is validated when it reaches the host. */
export interface Request<Input = unknown, Output = unknown> {
  input: z.ZodType<Input>;
  /** Only carries the type. */
  output?: Output;
}

export type Requests = Record<string, Request>;

/** `returns<string[]>().given(z.object({ bot }))` */
export function returns<Output = void>(): { given<Input>(input: z.ZodType<Input>): Request<Input, Output> } {
  return { given: (input) => ({ input }) };
}

export type InputOf<R> = R extends Request<infer Input, unknown> ? Input : never;
export type OutputOf<R> = R extends Request<unknown, infer Output> ? Output : never;

/** The host's side of some requests. What a handler throws is shown to the person, so it is in plain words. */
export type Handlers<R extends Requests> = {
  [Name in keyof R]: (input: InputOf<R[Name]>) => OutputOf<R[Name]> | Promise<OutputOf<R[Name]>>;
};

export type Reply = { ok: true; value: unknown } | { ok: false; error: string };

/** How the window reaches the host: Electron IPC on the desktop, a WebSocket in a browser. */
export interface Transport {
  request(name: string, input: unknown): Promise<Reply>;
  /** Returns the way to stop listening. */
  listen(listener: (event: unknown) => void): () => void;
}

export const nothing = z.object({});
/** The input of a request about one bot, by its id. */
export const aboutBot = z.object({ bot: z.string() });
