import { type FeedItem, webAddress } from "../../core/outside";
import { decodeText } from "../files/decode";
import { type Entries, type Entry, readAtom, readJsonFeed, readRdf, readRss } from "./feed-entries";
import { oneLine } from "./plain-text";

export interface FeedDocument {
  bytes: Uint8Array;
  /** Where it came from, for its relative links. */
  url: string;
  /** The encoding that its server declared. */
  charset?: string;
}

export interface Feed {
  title: string;
  /** Newest first. */
  items: FeedItem[];
}

const XML_READERS = new Map([
  ["rss", readRss],
  ["rdf", readRdf],
  ["feed", readAtom],
]);
const LONGEST = { title: 1000, madeTitle: 200, summary: 1000, content: 10_000 };
/** Hours from UTC of the zones that feeds name and `Date.parse` does not know. */
const ZONES = new Map(
  Object.entries({
    CET: "+0100",
    CEST: "+0200",
    BST: "+0100",
    EET: "+0200",
    EEST: "+0300",
    MSK: "+0300",
    JST: "+0900",
  }),
);

/** RSS 0.9x, 1.0 and 2.0, Atom or JSON Feed. Throws, in plain words, on anything else. */
export function parseFeed({ bytes, url, charset }: FeedDocument): Feed {
  const start = Buffer.from(bytes.subarray(0, 300)).toString("latin1");
  const declared = /<\?xml[^>]*encoding\s*=\s*["']([\w:.-]+)/i.exec(start)?.[1];
  // A server often adds a charset of its own accord, so the file's own word comes first, unless that is the default.
  const hint = declared && !/^utf/i.test(declared) ? declared : charset;
  const { title, entries } = readEntries(decodeText(bytes, hint).text.trim());
  const items = entries.map((entry) => itemOf(entry, url)).filter(({ title }) => title !== "");
  return { title, items: newestFirst(items) };
}

function readEntries(text: string): Entries {
  if (text === "") throw new Error("That address gives an empty page, not a feed.");
  const root = text.startsWith("{") ? undefined : rootOf(text);
  if (root?.name === "html")
    throw new Error("That address is a web page, not a feed. Look on the page for a link called RSS, Atom or Feed.");
  const read = text.startsWith("{") ? readJsonFeed : XML_READERS.get(root?.name ?? "");
  if (!read) throw new Error("That address does not give an RSS, Atom or JSON feed.");
  // Half an item would be heard now, and the rest of the feed as news later.
  if (root && !new RegExp(`</([\\w.-]+:)?${root.name}\\s*>`, "i").test(text)) throw new Error("The feed is cut short.");
  try {
    return read(text.slice(root?.start));
  } catch {
    throw new Error("What that address gives is damaged, or is not an RSS, Atom or JSON feed.");
  }
}

/** The first element, past comments and the like. Looking anywhere else would be misled by a post about feeds. */
function rootOf(text: string): { name: string; start: number } | undefined {
  for (const match of text.matchAll(/<!--[\s\S]*?(?:-->|$)|<(?:[\w.-]+:)?(\w+)/g))
    if (match[1]) return { name: match[1].toLowerCase(), start: match.index };
  return undefined;
}

function itemOf(entry: Entry, url: string): FeedItem {
  const address = (written: string | undefined): string | undefined =>
    written && resolveLink([...(entry.bases ?? []), written], url);
  const link = address(entry.link);
  const summary = shorten(entry.summary || entry.content, LONGEST.summary);
  const title = shorten(entry.title, LONGEST.title) || shorten(summary, LONGEST.madeTitle) || link || "";
  const optional = {
    guid: entry.guid,
    link,
    summary,
    content: shorten(entry.content, LONGEST.content),
    author: shorten(oneLine(entry.author), LONGEST.madeTitle),
    date: isoDate(entry.date),
    enclosure: address(entry.enclosure),
    comments: address(entry.comments),
  };
  return {
    id: entry.guid ?? link ?? title,
    title,
    categories: (entry.categories ?? []).map(oneLine).filter(Boolean),
    ...Object.fromEntries(Object.entries(optional).filter(([, value]) => value)),
  };
}

function resolveLink(parts: Array<string | undefined>, url: string): string | undefined {
  try {
    const link = parts.reduce((base: URL, part) => new URL(part ?? "", base), withoutSecrets(url));
    return /^(javascript|data):$/.test(link.protocol) ? undefined : link.href;
  } catch {
    return undefined;
  }
}

/** A relative link would inherit the password or the token of the feed's address, and carry it into chat. */
function withoutSecrets(url: string): URL {
  const { origin, pathname } = webAddress(url);
  return new URL(origin + pathname);
}

function isoDate(written = ""): string | undefined {
  const text = written.trim().replace(/\b[A-Z]{3,4}$/, (zone) => ZONES.get(zone) ?? zone);
  // `Date.parse` makes a date of nearly anything, and takes a time without a zone to be this machine's.
  if (!/\d{4}|\d\d:\d\d/.test(text)) return undefined;
  const zoneless = /[ T]\d\d?:\d\d(:\d\d(\.\d+)?)?$/.test(text);
  const time = Date.parse(zoneless ? `${text}Z` : text);
  return Number.isNaN(time) ? undefined : new Date(time).toISOString();
}

function shorten(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** Items with dates are sorted among themselves; the others keep their places. */
function newestFirst(items: FeedItem[]): FeedItem[] {
  const dated = items.filter(({ date }) => date).sort((a, b) => Date.parse(b.date ?? "") - Date.parse(a.date ?? ""));
  let next = 0;
  return items.map((item) => (item.date && dated[next++]) || item);
}
