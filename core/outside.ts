import { z } from "zod";
import type { JsonRecord } from "./json";

/** What the owner lets one bot do. It is kept on the machine, never in the bot file. */
export const grantsSchema = z.object({
  net: z.boolean(),
  run: z.boolean(),
  /** The folders whose files it may read. */
  read: z.array(z.string()),
});
export type Grants = z.infer<typeof grantsSchema>;

export const NO_GRANTS: Grants = { net: false, run: false, read: [] };

export interface HttpRequest {
  method: string;
  url: string;
  headers: Record<string, string>;
  body?: string;
}

export interface HttpReply {
  status: number;
  /** By lower-case name. */
  headers: Record<string, string>;
  text: string;
}

/** `title` and `summary` are plain text; `date` is ISO 8601. */
export type FeedItem = {
  id: string;
  /** The id that the publisher gave it. Without one, `id` is made of its link or its text. */
  guid?: string;
  title: string;
  link?: string;
  summary?: string;
  author?: string;
  date?: string;
} & JsonRecord;

export interface FeedValidators {
  etag?: string;
  lastModified?: string;
  /** Of the feed's bytes, for a server that sends them again though they are the same. */
  digest?: string;
}

export type FeedReply =
  /** Items are newest first. */
  | { kind: "items"; title: string; items: FeedItem[]; validators: FeedValidators }
  | { kind: "unchanged" }
  | { kind: "busy"; retryAt: number };

export interface ProgramResult {
  code: number;
  output: string;
  errors: string;
}

export interface LocalService {
  name: string;
  host: string;
  port: number;
}

/** The world beyond chat. Each call checks its grant and its limits, and rejects in plain words. */
export interface Outside {
  /** An error status is a reply, not a rejection. */
  http(request: HttpRequest): Promise<HttpReply>;
  feed(url: string, validators?: FeedValidators): Promise<FeedReply>;
  /** `file` is relative to `folder` and cannot leave it; `folder` must lie within a granted one. */
  readFile(folder: string, file: string): Promise<string>;
  /** No shell is involved. */
  run(program: string, args: string[], input?: string): Promise<ProgramResult>;
  /** The services of one mDNS type, such as `injour`, on the local network. */
  discover(type: string): Promise<LocalService[]>;
  /** The value of a named secret. Throws if it is not set. */
  secret(name: string): string;
}

export type Grant = keyof Grants;

const PERMISSIONS: Record<Grant, string> = { net: "use the network", run: "run programs", read: "read files" };

/** Says that a grant is missing, and how to give it. */
export function refusalOf(grant: Grant, detail?: string): string {
  const what = detail ? `${PERMISSIONS[grant]} ${detail}` : PERMISSIONS[grant];
  return `This bot may not ${what}. Allow it under Permissions in the window, or start it with --allow-${grant}.`;
}

/** Throws, in plain words, unless `text` is an http or https address. It is never quoted: it can hold a secret. */
export function webAddress(text: string): URL {
  let url: URL | undefined;
  try {
    url = new URL(text.trim());
  } catch {}
  if (url?.protocol === "http:" || url?.protocol === "https:") return url;
  throw new Error("That is not a web address. One looks like https://example.org/page.");
}

/** Whether a host name or address means this very machine. */
export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.(25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)){3}|::1|\[::1\])$/i.test(host.trim());
}

const LONGEST_PAUSE = 86_400_000;

/** When a server that asks for a pause may be asked again (RFC 9110, 10.2.3): a day from now at the latest. */
export function retryTimeOf({ status, headers }: Omit<HttpReply, "text">, now: number): number | undefined {
  const asked = headers["retry-after"]?.trim();
  if (!asked || (status !== 429 && status !== 503)) return undefined;
  // A date is read against the server's own clock, which may be wrong.
  const pause = /^\d+$/.test(asked)
    ? Number(asked) * 1000
    : Date.parse(asked) - (Date.parse(headers.date ?? "") || now);
  return Number.isNaN(pause) ? undefined : now + Math.min(Math.max(pause, 0), LONGEST_PAUSE);
}

/** Throws, in plain words, for any status but success. */
export function expectSuccess(status: number): void {
  if (status >= 200 && status < 300) return;
  const meaning =
    status === 401 || status === 403
      ? "refused to let the bot in"
      : status === 404 || status === 410
        ? "has nothing at that address"
        : status === 429
          ? "is being asked too often"
          : "answered with an error";
  throw new Error(`The server ${meaning} (status ${status}).`);
}

export function missingSecret(name: string): string {
  return `The secret “${name}” is not set. Give it a value in the window, or in the environment.`;
}
