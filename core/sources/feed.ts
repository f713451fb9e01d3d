import { field } from "../form/field";
import { isRecord } from "../json";
import type { FeedItem } from "../outside";
import { addressOf, addressProblem, siteOf } from "./address";
import { pollingFields, type SourceItem, type SourceKind } from "./source";

const fields = {
  feed: field.text({
    label: "Feed address",
    help: "The address of an RSS, Atom or JSON feed. Sites often link to it as “RSS” or “Subscribe”.",
    placeholder: "https://example.org/feed.xml",
    required: true,
  }),
  ...pollingFields("5m"),
};

export const feedSource: SourceKind<typeof fields> = {
  id: "feed",
  label: "News feed",
  description: "Hears the title of each new post on a blog, a news site or a podcast.",
  fields,
  blank: { feed: "" },
  grant: "net",
  summary: ({ feed }) => `New posts from ${siteOf(feed) ?? "a feed"}`,
  check: ({ feed }) => ({ feed: addressProblem(feed) }),
  async poll({ feed = "" }, { outside, memo }) {
    const reply = await outside.feed(addressOf(feed, outside), isRecord(memo) ? memo : undefined);
    if (reply.kind !== "items") return reply;
    const keysOf = keyMaker(reply.items);
    const site = reply.title || siteOf(feed);
    const items = reply.items.map(
      (item): SourceItem => ({
        keys: keysOf(item),
        what: item.title,
        who: item.author ?? site,
        when: item.date ? Date.parse(item.date) : undefined,
        item: { ...item, feed: reply.title },
      }),
    );
    return { kind: "items", items: items.reverse(), memo: { ...reply.validators } };
  },
};

/**
 * An item without an id of its own is known by its link with its title, and also by its link with its date, so that
 * correcting either does not make it new. The second key is of no use where several items share it.
 */
function keyMaker(items: FeedItem[]): (item: FeedItem) => string[] {
  const dated = ({ link, date }: FeedItem): string => JSON.stringify(["dated", link, date]);
  const uses = new Map<string, number>();
  for (const item of items) uses.set(dated(item), (uses.get(dated(item)) ?? 0) + 1);
  return (item) => {
    if (item.guid) return [item.guid];
    if (!item.link) return [JSON.stringify(["text", item.title, item.summary])];
    const titled = JSON.stringify(["titled", item.link, item.title]);
    return uses.get(dated(item)) === 1 ? [titled, dated(item)] : [titled];
  };
}
