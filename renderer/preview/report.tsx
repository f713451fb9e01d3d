import { CircleCheck } from "lucide-react";
import { type ReactElement, useState } from "react";
import type { Preview } from "../../core/api/preview";
import { counted } from "../../core/counted";
import { conversationOf, foldName } from "../../core/log/conversation";
import { CHANGES, type Change, type Deed, type Outcome, type ReplayRow } from "../../core/replay/types";
import { valueInWords } from "../../core/value-in-words";
import { Empty, Page, Section } from "../controls/layout";
import { Segmented } from "../controls/toggles";
import { dateAndTime } from "../controls/wording";
import { ListenerLink } from "../explain/explanation";
import { ChatText } from "../log/chat-text";
import { PastMessage } from "./past-message";
import "../log/tally.css";

const NAMES: Record<Change, string> = {
  new: "Newly answered",
  lost: "No longer answered",
  different: "Answered differently",
};
const MOST_DEEDS = 6;
const MOST_LISTENERS = 200;

const figure = (count: number): string => count.toLocaleString("en");

function DeedView({ deed, row: { stimulus } }: { deed: Deed; row: ReplayRow }): ReactElement {
  if (deed.kind === "command") {
    const { kind, ...details } = deed.command;
    return <span className="said">{`Does “${kind.replace("-", " ")}” (${valueInWords(details)}).`}</span>;
  }
  if (deed.kind !== "speech")
    return <span className={deed.kind === "failed" ? "said tone-bad toned" : "said soft"}>{deed.text}</span>;
  const { account, to, text, style } = deed.speech;
  const here = stimulus && conversationOf(stimulus);
  const elsewhere = account !== here?.origin || !foldName(to).includes(here.key) || here.kind === "status";
  const how = [
    elsewhere && `to ${to}${account && ` on ${account}`}`,
    style && `as ${style === "action" ? "an action" : "a notice"}`,
  ];
  return (
    <>
      <ChatText text={text} untabbed /> <span className="soft small">{how.filter(Boolean).join(", ")}</span>
    </>
  );
}

function Side({ name, outcome: { deeds }, row }: { name: string; outcome: Outcome; row: ReplayRow }): ReactElement {
  return (
    <>
      <dt className="small">{name}</dt>
      <dd>
        {deeds.length === 0 && <span className="soft">Silent</span>}
        {deeds.slice(0, MOST_DEEDS).map((deed, i) => {
          const key = `${i}`;
          return (
            <p key={key}>
              <DeedView deed={deed} row={row} />{" "}
              <span className="soft small preview-by">
                by <ListenerLink id={deed.listener} />
              </span>
            </p>
          );
        })}
        {deeds.length > MOST_DEEDS && <p className="soft small">And {deeds.length - MOST_DEEDS} more.</p>}
      </dd>
    </>
  );
}

function Row({ row, compared }: { row: ReplayRow; compared: boolean }): ReactElement {
  const { change, stimulus, entry, time, before, after } = row;
  return (
    <li className="card stack preview-row">
      {stimulus ? (
        <PastMessage stimulus={stimulus} entry={entry} marks={(change === "lost" ? before : after).marks} />
      ) : (
        <p className="soft small">Something came due, {dateAndTime(time)}</p>
      )}
      <dl className="facts">
        {compared && <Side name="Live" outcome={before} row={row} />}
        <Side name="Draft" outcome={after} row={row} />
      </dl>
    </li>
  );
}

function Changes({ preview: { changes, rows, against } }: { preview: Preview }): ReactElement {
  const compared = against !== undefined;
  const first = CHANGES.find((kind) => changes[kind] > 0);
  const [shown, setShown] = useState(first ?? "new");
  if (!first) {
    const text = compared
      ? "Nothing changes: on this chat, the draft does just what the live version does."
      : "The draft would have said nothing in this chat.";
    return <Empty icon={CircleCheck} text={text} />;
  }
  const tabs = Object.fromEntries(CHANGES.map((kind) => [kind, `${NAMES[kind]}: ${figure(changes[kind])}`]));
  const listed = rows.filter(({ change }) => change === shown).reverse();
  return (
    <>
      <div className="preview-bar">
        {compared ? (
          <Segmented
            label="Kind of change"
            options={tabs as Record<Change, string>}
            value={shown}
            onChange={setShown}
          />
        ) : (
          <strong>It would have answered {counted(changes.new, "time")}</strong>
        )}
      </div>
      <Page key={shown} wide>
        <ul className="stack" aria-label={compared ? NAMES[shown] : "What it would say"}>
          {listed.map((row, i) => {
            const key = `${i}`;
            return <Row key={key} row={row} compared={compared} />;
          })}
        </ul>
        {listed.length === 0 && <p className="soft">None.</p>}
        {changes[shown] > listed.length && <p className="soft">These are the latest {listed.length}.</p>}
      </Page>
    </>
  );
}

function Speakers({ preview: { listeners, against } }: { preview: Preview }): ReactElement {
  const compared = against !== undefined;
  const moved = ({ before, after }: (typeof listeners)[number]): number => Number(before !== after);
  const sorted = [...listeners].sort((a, b) => moved(b) - moved(a));
  return (
    <Section title="How often each would speak">
      {listeners.length === 0 && <p className="soft">No listener would speak.</p>}
      {listeners.length > 0 && (
        <table className="tally" aria-label="How often each listener would speak">
          <thead>
            <tr>
              <th>Listener</th>
              {compared && <th>Live</th>}
              <th>Draft</th>
            </tr>
          </thead>
          <tbody>
            {sorted.slice(0, MOST_LISTENERS).map(({ listener, before, after }) => (
              <tr key={listener}>
                <th scope="row">
                  <ListenerLink id={listener} />
                </th>
                {compared && <td className="soft">{figure(before)}</td>}
                <td>
                  {before === after ? <span className="soft">{figure(after)}</span> : <strong>{figure(after)}</strong>}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {sorted.length > MOST_LISTENERS && (
        <p className="soft small">And {figure(sorted.length - MOST_LISTENERS)} more.</p>
      )}
    </Section>
  );
}

export function Report({ preview }: { preview: Preview }): ReactElement {
  return (
    <div className="preview">
      <div className="pane">
        <Changes preview={preview} />
      </div>
      <div className="pane preview-speakers">
        <Page>
          <Speakers preview={preview} />
        </Page>
      </div>
    </div>
  );
}
