import {
  type AtomFeed,
  type JsonFeed,
  parseAtomFeed,
  parseJsonFeed,
  parseRdfFeed,
  parseRssFeed,
  type RdfFeed,
  type RssFeed,
} from "feedsmith";
import { htmlToText, maybeHtmlToText, oneLine } from "./plain-text";

/** One item in the terms that the formats share. Texts are plain; addresses and dates are as written. */
export interface Entry {
  guid?: string;
  title: string;
  summary: string;
  content: string;
  link?: string;
  author?: string;
  date?: string;
  categories?: Array<string | undefined>;
  enclosure?: string;
  comments?: string;
  /** The `xml:base` values in force, outermost first. */
  bases?: Array<string | undefined>;
}

export interface Entries {
  title: string;
  entries: Entry[];
}

export function readRss(text: string): Entries {
  const feed = parseRssFeed(text);
  const entryOf = (item: RssFeed.Item<string>): Entry => ({
    ...sharedByRss(item),
    guid: item.guid?.value,
    link: item.link ?? (item.guid?.isPermaLink !== false ? item.guid?.value?.match(/^https?:.*/)?.[0] : undefined),
    author: item.dc?.creators?.[0] ?? item.authors?.[0]?.name ?? item.authors?.[0]?.email ?? item.itunes?.author,
    date: item.pubDate ?? item.dc?.dates?.[0] ?? item.atom?.updated,
    categories: item.categories?.map(({ name }) => name),
    enclosure: item.enclosures?.[0]?.url,
    comments: item.comments,
    bases: [feed.xml?.base, item.xml?.base],
  });
  return { title: maybeHtmlToText(feed.title), entries: (feed.items ?? []).map(entryOf) };
}

export function readRdf(text: string): Entries {
  const feed = parseRdfFeed(text);
  const entryOf = (item: RdfFeed.Item<string>): Entry => ({
    ...sharedByRss(item),
    guid: item.rdf?.about,
    link: item.link,
    author: item.dc?.creators?.[0],
    date: item.dc?.dates?.[0],
    categories: item.dc?.subjects,
    bases: [feed.xml?.base, item.xml?.base],
  });
  return { title: maybeHtmlToText(feed.title), entries: (feed.items ?? []).map(entryOf) };
}

function sharedByRss(item: RssFeed.Item<string> | RdfFeed.Item<string>): Pick<Entry, "title" | "summary" | "content"> {
  return {
    title: maybeHtmlToText(item.title ?? item.dc?.titles?.[0]),
    summary: htmlToText(item.description),
    content: htmlToText(item.content?.encoded),
  };
}

export function readAtom(text: string): Entries {
  const feed = parseAtomFeed(text);
  const entryOf = (entry: AtomFeed.Entry<string>): Entry => ({
    guid: entry.id,
    title: atomText(entry.title),
    summary: atomText(entry.summary),
    content: atomText(entry.content),
    link: entry.links?.find(({ rel = "alternate" }) => rel === "alternate")?.href ?? entry.content?.src,
    author: (entry.authors ?? entry.source?.authors ?? feed.authors)?.[0]?.name,
    date: entry.published ?? entry.updated,
    categories: entry.categories?.map(({ term }) => term),
    enclosure: entry.links?.find(({ rel }) => rel === "enclosure")?.href,
    bases: [feed.xml?.base, entry.xml?.base],
  });
  return { title: atomText(feed.title), entries: (feed.entries ?? []).map(entryOf) };
}

/** RFC 4287, 3.1: it is plain text unless it says otherwise. */
function atomText(text: AtomFeed.Content | undefined): string {
  return text?.type?.includes("html") ? htmlToText(text.value) : oneLine(text?.value);
}

export function readJsonFeed(text: string): Entries {
  const feed = parseJsonFeed(JSON.parse(text));
  const entryOf = (item: JsonFeed.Item<string>): Entry => ({
    guid: item.id,
    title: oneLine(item.title),
    summary: oneLine(item.summary),
    content: oneLine(item.content_text) || htmlToText(item.content_html),
    link: item.url ?? item.external_url,
    author: (item.authors ?? feed.authors)?.[0]?.name,
    date: item.date_published ?? item.date_modified,
    categories: item.tags,
    enclosure: item.attachments?.[0]?.url,
  });
  return { title: oneLine(feed.title), entries: (feed.items ?? []).map(entryOf) };
}
