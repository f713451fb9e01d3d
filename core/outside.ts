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
  title: string;
  link?: string;
  summary?: string;
  author?: string;
  date?: string;
} & JsonRecord;

export interface FeedValidators {
  etag?: string;
  lastModified?: string;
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
