import { RefreshCw } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import type { InputState } from "../../core/api/sources";
import { counted } from "../../core/counted";
import { describeDuration } from "../../core/duration";
import type { NotifierStatus } from "../../core/notifiers/status";
import type { SourceStatus } from "../../core/sources/status";
import { request } from "../api/client";
import { Button } from "../controls/button";
import { Callout } from "../controls/layout";
import { useNow } from "../controls/use-now";
import { dateAndTime } from "../controls/wording";
import { useBotSummary } from "../stores/bots";
import { useBotId } from "../stores/draft";
import { goTo, showDialog } from "../stores/navigation";
import type { Tone } from "../styles/tones";
import type { Input } from "./inputs";

export function lookOf(state: InputState | undefined): { tone: Tone; text: string } {
  const status = state?.source ?? state?.notifier;
  if (!status) return { tone: "off", text: "Not running" };
  if (status.error) return { tone: "bad", text: "In trouble" };
  const isStarting = state?.notifier && state.notifier.state !== "listening";
  return isStarting ? { tone: "warn", text: "Starting" } : { tone: "good", text: "Running" };
}

function Countdown({ what, at }: { what: string; at: number }): ReactElement {
  const seconds = Math.max(1, Math.ceil((at - useNow()) / 1000));
  return (
    <span className="figure" aria-live="off">
      {what} in {describeDuration(seconds * 1000)}.
    </span>
  );
}

function SourceState({ name, status }: { name: string; status: SourceStatus }): ReactElement {
  const bot = useBotId();
  const { error, polling, heard, lastPoll, nextPoll } = status;
  const poll = (
    <Button small icon={RefreshCw} onClick={() => request("sources.poll", { bot, source: name })}>
      Check now
    </Button>
  );
  return (
    <Callout tone={error ? "bad" : "good"} actions={poll}>
      <p>{error ?? `Running. It has heard ${counted(heard, "new item")} since the bot started.`}</p>
      <p className="small" aria-live="off">
        {lastPoll !== undefined && `Last checked ${dateAndTime(lastPoll)}. `}
        {polling ? "Checking now…" : nextPoll !== undefined && <Countdown what="Next check" at={nextPoll} />}
      </p>
    </Callout>
  );
}

function NotifierState({ status, unit }: { status: NotifierStatus; unit: string }): ReactElement {
  const { state, address, error, nextTry, handled, refused, lastRefusal } = status;
  const listening = `Listening at ${address}. ${counted(handled, unit)} handled, ${refused.toLocaleString("en")} refused.`;
  return (
    <Callout tone={error ? "bad" : state === "listening" ? "good" : "neutral"}>
      <p>
        {error ?? (state === "listening" ? listening : `Starting at ${address}…`)}{" "}
        {nextTry !== undefined && <Countdown what="Next try" at={nextTry} />}
      </p>
      {lastRefusal && (
        <p className="small">
          Last refused {dateAndTime(lastRefusal.when)}: {lastRefusal.reason}
        </p>
      )}
    </Callout>
  );
}

function PublishButton(): ReactElement {
  return (
    <Button small onClick={() => showDialog("publish")}>
      Publish…
    </Button>
  );
}

function NotRunning({ state }: { state: InputState }): ReactElement {
  const running = useBotSummary()?.running;
  const actions = (
    <>
      {state.published !== "yes" && <PublishButton />}
      {!running && (
        <Button small onClick={() => goTo("accounts")}>
          Go to Accounts
        </Button>
      )}
    </>
  );
  return <Callout actions={actions}>Not running. It runs only while the bot is published and connected.</Callout>;
}

/** What the live bot is doing with a source, a queue or the webhook, or why it is doing nothing. */
export function LiveState({ input, state }: { input: Input; state: InputState | undefined }): ReactNode {
  if (!state) return null;
  const { source, notifier, published } = state;
  if (!source && !notifier) return <NotRunning state={state} />;
  return (
    <>
      {source && <SourceState name={input.name} status={source} />}
      {notifier && <NotifierState status={notifier} unit={input.kind === "webhook" ? "call" : "item"} />}
      {published === "changed" && (
        <Callout actions={<PublishButton />}>It runs with the published settings until you publish these.</Callout>
      )}
    </>
  );
}
