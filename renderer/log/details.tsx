import { BookmarkPlus, Crosshair, Eraser, UserSearch, X } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { senderOf } from "../../core/log/describe";
import { type HeardEntry, isAnswered, isHeard, type LogEntry } from "../../core/log/entry";
import { withoutWatchers } from "../../core/log/watchers";
import { valueInWords } from "../../core/value-in-words";
import { request } from "../api/client";
import { useQuery } from "../api/use-query";
import { Button, IconButton } from "../controls/button";
import { Chip } from "../controls/chip";
import { Callout, Page, Pane, PaneTitle, Section } from "../controls/layout";
import { MoreMenu } from "../controls/menu";
import { ExplanationView, ListenerLink } from "../explain/explanation";
import { TeachButton } from "../listeners/teach";
import { currentDraft, useBotId } from "../stores/draft";
import { addTest } from "../try/save-as-test";
import { Saying } from "./line";
import { changeView, nameOf, setFilters, showEntry } from "./view";

const MOMENT = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "medium" });

function Taken({ entry: { decision } }: { entry: HeardEntry }): ReactNode {
  if (!decision?.taken) return null;
  const { by, listener, values } = decision.taken;
  if (by === "help") return <p>The built-in help answered.</p>;
  return (
    <>
      <p>
        It answered a question of <ListenerLink id={listener} />.
      </p>
      <div className="row wrap">
        {Object.entries(values).map(([name, value]) => (
          <Chip key={name} tone="accent">
            {name}: {valueInWords(value)}
          </Chip>
        ))}
      </div>
    </>
  );
}

function Decision({ entry }: { entry: HeardEntry }): ReactElement {
  const bot = useBotId();
  const { id, stimulus, decision, ignored } = entry;
  const { data, error } = useQuery("log.explain", { bot, id }, { on: decision ? [] : ["check"], every: 500 });
  const { explanation, body } = data ?? {};
  if (ignored) return <p className="soft">No listener got to hear this.</p>;
  const wouldRun = withoutWatchers(currentDraft(), explanation?.winners ?? []);
  const unheard = decision ? !isAnswered(entry) : wouldRun.every(({ trigger }) => trigger === "fallback");
  return (
    <Section
      title={decision ? "Decision" : "What the draft would do"}
      help={decision ? `As made by version ${decision.version}, which was live then.` : "This line was imported."}
    >
      {error && <Callout tone="bad">{error}</Callout>}
      {decision && unheard && stimulus.kind === "message" && !decision.addressed && (
        <p className="soft small">It was not addressed to the bot.</p>
      )}
      <Taken entry={entry} />
      {decision?.ran.map(
        ({ listener, watched }) =>
          watched && (
            <p key={listener} className="soft small">
              {listener} only watched, which is no answer.
            </p>
          ),
      )}
      {explanation && (
        <ExplanationView explanation={explanation} text={stimulus.kind === "message" ? stimulus.what : undefined} />
      )}
      <div className="row wrap log-tools">
        {body && unheard && (
          <TeachButton text={body} nearest={explanation?.nearMisses.map(({ listener }) => listener) ?? []} />
        )}
        <Button small icon={BookmarkPlus} onClick={async () => addTest(await request("log.asTest", { bot, id }))}>
          Save as a test
        </Button>
      </div>
    </Section>
  );
}

function useEntry(id: number | undefined, live = false): { entry?: LogEntry; gone: boolean } {
  const bot = useBotId();
  const input = id === undefined ? undefined : { bot, query: { around: id, limit: 1 } };
  const { data, stale } = useQuery("log.page", input, { on: live ? ["log", "logged"] : ["log"], every: 1000 });
  const entry = data?.entries.find((one) => one.id === id);
  return { entry, gone: data !== undefined && !stale && !entry };
}

/** What the bot said or did is explained by the message that set it off. */
function Cause({ entry }: { entry: Extract<LogEntry, { kind: "said" | "note" }> }): ReactNode {
  const { entry: heard } = useEntry(entry.cause?.tag);
  if (!entry.cause) return !entry.imported && <p className="soft">You said this as the bot.</p>;
  return (
    <>
      <Section title="Because of">
        <p>
          The listener <ListenerLink id={entry.cause.listener} />
          {heard && ", which heard:"}
        </p>
        {heard && <Saying entry={heard} />}
      </Section>
      {heard && isHeard(heard) && <Decision entry={heard} />}
    </>
  );
}

function Facts({ entry }: { entry: LogEntry }): ReactElement {
  const { conversation, time } = entry;
  const who = senderOf(entry);
  const facts = {
    When: MOMENT.format(time),
    Where: `${nameOf(conversation)}${conversation.origin && conversation.name && ` on ${conversation.origin}`}`,
    Address: who?.jid ?? (who?.host && `${who.user}@${who.host}`),
    Account: who?.account,
    "Relayed by": who?.bridge,
  };
  return (
    <dl className="facts small">
      {Object.entries(facts).flatMap(([name, value]) =>
        value ? [<dt key={name}>{name}</dt>, <dd key={`${name} is`}>{value}</dd>] : [],
      )}
    </dl>
  );
}

export interface DetailsProps {
  id: number;
  /** Whether the lines around it are hidden by a search or a filter. */
  filtered: boolean;
  onErase(person: string): void;
}

/** One line of the log, opened. */
export function Details({ id, filtered, onErase }: DetailsProps): ReactElement {
  const { entry, gone } = useEntry(id, true);
  const who = entry && senderOf(entry);
  const person = who?.jid ?? who?.nick;
  const head = (
    <>
      <PaneTitle>Details</PaneTitle>
      {person && (
        <MoreMenu
          label="More about this person"
          entries={[
            { label: `Only the lines of ${person}`, icon: UserSearch, run: () => setFilters({ person }) },
            { label: `Erase ${person}…`, icon: Eraser, danger: true, run: () => onErase(person) },
          ]}
        />
      )}
      <IconButton icon={X} label="Close the details" onClick={() => changeView({ opened: undefined })} />
    </>
  );
  return (
    <Pane label="Details" head={head}>
      <Page>
        {gone && <p className="soft">That line is no longer in the log.</p>}
        {entry && (
          <div className="stack">
            <Saying entry={entry} />
            <Facts entry={entry} />
            {filtered && (
              <Button small icon={Crosshair} className="start" onClick={() => showEntry(id, entry.conversation)}>
                Show it in its conversation
              </Button>
            )}
          </div>
        )}
        {entry && isHeard(entry) && <Decision key={id} entry={entry} />}
        {(entry?.kind === "said" || entry?.kind === "note") && <Cause key={id} entry={entry} />}
      </Page>
    </Pane>
  );
}
