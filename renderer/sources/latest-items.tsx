import { Eye, Send } from "lucide-react";
import { type ReactElement, useState } from "react";
import type { Message } from "../../core/message";
import { reasonOf } from "../../core/problem";
import type { Source } from "../../core/sources/source";
import { request } from "../api/client";
import { Button } from "../controls/button";
import { Callout, Section } from "../controls/layout";
import { dateAndTime } from "../controls/wording";
import { useLocal } from "../settings/local";
import { useBotId } from "../stores/draft";
import { showTry } from "../stores/navigation";
import { sendCue } from "../try/trial";

interface Fetched {
  /** The settings that it was fetched with. */
  of: Source;
  items?: Message[];
  error?: string;
}

function Item({ id, message: { what, who, where, when, item } }: { id: string; message: Message }): ReactElement {
  const bot = useBotId();

  function send(): Promise<void> {
    showTry(true);
    const place = where.name === id ? undefined : where.name;
    return sendCue(bot, { text: what, via: id, who: who.nick, where: place, sender: undefined, data: item });
  }

  return (
    <li className="row">
      <div className="grow">
        <p className="said item-text">{what}</p>
        <p className="clip soft small">
          {who.nick} · {dateAndTime(when)}
        </p>
      </div>
      <Button look="quiet" small icon={Send} onClick={send}>
        Send to Try
      </Button>
    </li>
  );
}

/** Fetches only when asked, since a source may run a program or call a half-typed address. */
export function LatestItems({ id, source }: { id: string; source: Source }): ReactElement {
  const bot = useBotId();
  const unreviewed = useLocal()?.unreviewed;
  const [fetched, setFetched] = useState<Fetched>();

  async function look(): Promise<void> {
    const outcome = await request("sources.preview", { bot, source: id }).then(
      (items) => ({ items }),
      (error: unknown) => ({ error: reasonOf(error) }),
    );
    setFetched({ of: source, ...outcome });
  }

  const { items, error } = fetched?.of === source ? fetched : ({} as Partial<Fetched>);
  return (
    <Section title="Latest items" help="See what is there now, with the settings above. Nothing is said in any chat.">
      <Button className="start" icon={Eye} disabled={unreviewed} onClick={look}>
        {items ? "Look again" : "Show the latest items"}
      </Button>
      {unreviewed && <p className="soft small">This bot came from a file. Look at what it wants first.</p>}
      {error && <Callout tone="bad">{error}</Callout>}
      {items?.length === 0 && <p className="soft">There is nothing there just now.</p>}
      {items && items.length > 0 && (
        <ul className="items" aria-label="Latest items">
          {items.map((message, i) => {
            const key = `${i}`;
            return <Item key={key} id={id} message={message} />;
          })}
        </ul>
      )}
    </Section>
  );
}
