import { createHash } from "node:crypto";
import { LIMITS } from "../../core/limits";
import { expectSuccess, type FeedReply, type FeedValidators, retryTimeOf } from "../../core/outside";
import { runJob } from "../workers/job";
import { type Feed, type FeedDocument, parseFeed } from "./parse-feed";
import { charsetIn, type RawReply, sendRequest } from "./request";

const ACCEPT = "application/atom+xml, application/rss+xml, application/feed+json, application/xml;q=0.9, */*;q=0.8";
/** A larger feed is read on a thread of its own: the parser needs seconds for some odd ones, and can be stopped there. */
const SMALL_FEED_BYTES = 16_000;

export async function fetchFeed(url: string, known: FeedValidators, signal: AbortSignal): Promise<FeedReply> {
  const headers = {
    accept: ACCEPT,
    ...(known.etag && { "if-none-match": known.etag }),
    ...(known.lastModified && { "if-modified-since": known.lastModified }),
  };
  const reply = await sendRequest({ method: "GET", url, headers }, LIMITS.feedBytes, signal);
  if (reply.status === 304) return { kind: "unchanged" };
  const retryAt = retryTimeOf(reply, Date.now());
  if (retryAt !== undefined) return { kind: "busy", retryAt };
  expectSuccess(reply.status);
  const validators = validatorsOf(reply);
  if (validators.digest === known.digest) return { kind: "unchanged" };

  const document = { bytes: reply.body, url: reply.url.href, charset: charsetIn(reply.headers["content-type"]) };
  const feed =
    reply.body.length <= SMALL_FEED_BYTES
      ? parseFeed(document)
      : await runJob<FeedDocument, Feed>("parse-feed", import.meta.url, document, { signal });
  return { kind: "items", ...feed, validators };
}

function validatorsOf({ headers: { etag, "last-modified": lastModified, date }, body }: RawReply): FeedValidators {
  return {
    digest: createHash("sha256").update(body).digest("base64url"),
    ...(etag && { etag }),
    // RFC 9110, 8.8.2.2: a feed that changed this very second can change again under the same date.
    ...(lastModified && lastModified !== date && { lastModified }),
  };
}
