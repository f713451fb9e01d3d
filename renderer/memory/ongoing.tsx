import type { ReactElement, ReactNode } from "react";
import type { Ongoing } from "../../core/api/memory";
import type { Pending } from "../../core/engine/pending";
import { request } from "../api/client";
import { useQuery } from "../api/use-query";
import { Button } from "../controls/button";
import { Page, Section } from "../controls/layout";
import { dateAndTime } from "../controls/wording";
import { useBotId } from "../stores/draft";
import { describeOwner } from "./owners";

const MOST_SHOWN = 100;

interface Row {
  key: string;
  title: string;
  detail: string;
}

function useOngoing(): Ongoing | undefined {
  return useQuery("memory.ongoing", { bot: useBotId() }, { on: ["memory"], every: 1000 }).data;
}

function Rows({
  kind,
  rows,
  verb,
  none,
}: {
  kind: keyof Ongoing;
  rows: Row[] | undefined;
  verb: string;
  none: string;
}): ReactNode {
  const bot = useBotId();
  if (!rows?.length) return rows && <p className="soft">{none}</p>;
  return (
    <ul className="stack">
      {rows.slice(0, MOST_SHOWN).map(({ key, title, detail }) => (
        <li key={key} className="row">
          <div className="grow">
            <p className="said">{title}</p>
            <p className="soft small">{detail}</p>
          </div>
          <Button small aria-label={`${verb}: ${title}`} onClick={() => request("memory.end", { bot, kind, key })}>
            {verb}
          </Button>
        </li>
      ))}
      {rows.length > MOST_SHOWN && <li className="soft">And {rows.length - MOST_SHOWN} more.</li>}
    </ul>
  );
}

/** Who is in one entered context of the live bot, or in any, with a way to clear each. */
export function EnteredList({ context }: { context?: string }): ReactElement {
  const rows = useOngoing()
    ?.entered.filter((row) => context === undefined || row.context === context)
    .map((row) => ({
      key: row.key,
      title: context ? describeOwner(row.owner) : `${describeOwner(row.owner)} is in ${row.context}`,
      detail: `Since ${dateAndTime(row.since)}${row.until ? `, until ${dateAndTime(row.until)}` : ""}`,
    }));
  return <Rows kind="entered" rows={rows} verb="Clear" none="Nobody, in the live bot." />;
}

function pendingRow(when: string): (pending: Pending) => Row {
  return ({ key, text, listener, who, where, due }) => ({
    key,
    title: text,
    detail: [listener, who && `for ${who}`, where && where !== who && `in ${where}`, `${when} ${dateAndTime(due)}`]
      .filter(Boolean)
      .join(" · "),
  });
}

export function OngoingPage(): ReactElement {
  const ongoing = useOngoing();
  const switched = ongoing?.switched.map(({ listener, on, since }) => ({
    key: listener,
    title: `${listener} is ${on ? "on" : "off"}`,
    detail: `Since ${dateAndTime(since)}`,
  }));
  return (
    <Page>
      <Section title="Questions waiting for an answer">
        <Rows kind="questions" rows={ongoing?.questions.map(pendingRow("until"))} verb="Cancel" none="None." />
      </Section>
      <Section title="Things to do later">
        <Rows kind="tasks" rows={ongoing?.tasks.map(pendingRow("due"))} verb="Cancel" none="None." />
      </Section>
      <Section title="Entered contexts">
        <EnteredList />
      </Section>
      <Section title="Listeners that an action switched">
        <Rows kind="switched" rows={switched} verb="Reset" none="None." />
      </Section>
    </Page>
  );
}
