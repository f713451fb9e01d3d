import { MessageCircle, RotateCcw } from "lucide-react";
import { memo, type ReactElement, useLayoutEffect, useRef } from "react";
import { Button, IconButton } from "../controls/button";
import { Empty, Pane, PaneTitle } from "../controls/layout";
import { useBotId, useDraft } from "../stores/draft";
import { Composer } from "./composer";
import { ExchangeView } from "./exchange";
import { saveAsTest } from "./save-as-test";
import { changeTrial, type Exchange, sendCue, trialOf, useTrial } from "./trial";
import "./try.css";

function Invitation(): ReactElement {
  const bot = useBotId();
  const sample = useDraft(({ tests }) => tests?.[0]?.turns[0]?.text);
  return (
    <Empty
      icon={MessageCircle}
      text="Talk to the draft here. Nothing is sent, and the live bot's memory is left alone."
    >
      {sample && (
        <Button onClick={() => sendCue(bot, sample)}>
          <span className="clip">Say “{sample}”</span>
        </Button>
      )}
    </Empty>
  );
}

/** A new message does not draw the earlier ones again. */
const KeptExchange = memo(
  ({ bot, exchange }: { bot: string; exchange: Exchange }): ReactElement => (
    <ExchangeView
      exchange={exchange}
      onSave={() => saveAsTest(trialOf(bot).exchanges.filter(({ id }) => id <= exchange.id))}
    />
  ),
);

export function TryPanel(): ReactElement {
  const bot = useBotId();
  const exchanges = useTrial((trial) => trial.exchanges);
  const scroller = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    if (exchanges.length > 0) scroller.current?.scrollTo({ top: scroller.current.scrollHeight });
  }, [exchanges]);

  return (
    <aside className="try" aria-label="Try">
      <Pane
        label="Conversation with the draft"
        head={
          <>
            <PaneTitle>Try it</PaneTitle>
            <IconButton
              icon={RotateCcw}
              label="Start over, with an empty memory"
              disabled={exchanges.length === 0}
              onClick={() => changeTrial(bot, { exchanges: [] })}
            />
          </>
        }
      >
        <div ref={scroller} className="try-exchanges" role="log" aria-label="Exchanges">
          {exchanges.length === 0 && <Invitation />}
          {exchanges.map((exchange) => (
            <KeptExchange key={exchange.id} bot={bot} exchange={exchange} />
          ))}
        </div>
        <Composer />
      </Pane>
    </aside>
  );
}
