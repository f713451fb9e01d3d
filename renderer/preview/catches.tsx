import { History } from "lucide-react";
import { type ReactElement, type ReactNode, useMemo } from "react";
import { useShallow } from "zustand/react/shallow";
import type { Bot, Listener } from "../../core/bot/schema";
import { counted } from "../../core/counted";
import { LINE_TRIGGERS, type TriggerLine } from "../../core/replay/catches";
import type { Catches as Caught } from "../../core/replay/types";
import { useQuery } from "../api/use-query";
import { Button } from "../controls/button";
import { Popover } from "../controls/popover";
import { useLogSummary } from "../log/summary";
import { useBotId, useDraft, useDraftStore } from "../stores/draft";
import { PastMessage } from "./past-message";
import "./preview.css";

const TYPING_PAUSE = 250;
const WORD_TRIGGERS = [...LINE_TRIGGERS, "examples"] as const;

export interface CatchesProps {
  listener: string;
  /** The one that is being edited. */
  line?: TriggerLine;
}

function listenerOf({ listeners }: Bot, id: string): Listener | undefined {
  return listeners.find((listener) => listener.id === id);
}

/** The draft's revision as of the last edit that bears on what this listener hears. Its replies do not. */
function useHearingRevision(id: string): number {
  const hearing = useDraft(
    useShallow((bot) => ({ ...listenerOf(bot, id), do: undefined, uses: bot.entities, words: bot.synonyms })),
  );
  // biome-ignore lint/correctness/useExhaustiveDependencies: it is read anew exactly when `hearing` changes
  return useMemo(() => useDraftStore.getState().revision, [hearing]);
}

function Samples({ samples }: Pick<Caught, "samples">): ReactElement {
  return (
    <Popover
      label="Past messages that it would have caught"
      className="popover stack catches-samples"
      trigger={<Button look="link">Show some</Button>}
    >
      <ul className="stack loose">
        {samples.map(({ message, entry, marks }) => (
          <li key={message.what}>
            <PastMessage stimulus={message} entry={entry} marks={marks} />
          </li>
        ))}
      </ul>
      <p className="soft small">Cooldowns and other listeners are left aside here. The preview counts them in.</p>
    </Popover>
  );
}

function Count({ listener, line }: CatchesProps): ReactElement {
  const input = { bot: useBotId(), listener, line, revision: useHearingRevision(listener) };
  const { data, error, stale } = useQuery("preview.catches", input, { on: ["log"], settle: TYPING_PAUSE });
  const subject = data?.ofLine ? "This line alone catches" : "Catches";
  const caught =
    data &&
    `${subject} ${data.count.toLocaleString("en").replace(/^0$/, "none")} of ${counted(data.of, "past message")}.`;
  return (
    <p className="catches row soft small" aria-busy={stale}>
      <History />
      <span className="clip figure" title={error}>
        {error ?? caught ?? "Looking through past chat…"}
      </span>
      {data && data.samples.length > 0 && <Samples samples={data.samples} />}
    </p>
  );
}

/** How much of the past chat a listener would have heard, as its triggers are edited. */
export function Catches({ listener, line }: CatchesProps): ReactNode {
  const hasPast = useLogSummary(({ chat }) => chat > 0);
  const hearsWords = useDraft((bot) => WORD_TRIGGERS.some((kind) => listenerOf(bot, listener)?.[kind]?.length));
  return hasPast && hearsWords && <Count key={listener} listener={listener} line={line} />;
}
