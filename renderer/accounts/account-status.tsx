import { Check, X } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import type { ConnectionState, ConnectionTest, Failure } from "../../core/accounts/state";
import { describeDuration } from "../../core/duration";
import { Button } from "../controls/button";
import { Chip } from "../controls/chip";
import { Callout } from "../controls/layout";
import { useNow } from "../controls/use-now";
import { dateAndTime } from "../controls/wording";
import { setAt } from "../stores/draft";
import { STEP_NAMES } from "./states";

interface Retrying {
  id: string;
  onRetry(): Promise<void>;
}

/** What went wrong and at which step. An untrusted certificate is shown, and can be trusted for this account. */
function FailureText({
  id,
  failure: { step, reason, certificate },
  onRetry,
}: Retrying & { failure: Failure }): ReactElement {
  function trust(): Promise<void> {
    setAt(["accounts", id, "fingerprint"], certificate?.fingerprint);
    return onRetry();
  }

  return (
    <div className="stack">
      <p>
        <strong>{STEP_NAMES[step]} failed.</strong>{" "}
        {certificate ? reason.replace(`, ${certificate.fingerprint}`, "") : reason}
      </p>
      {certificate && (
        <>
          <dl className="facts small">
            <dt>Made out to</dt>
            <dd>{certificate.subject}</dd>
            <dt>Issued by</dt>
            <dd>{certificate.issuer}</dd>
            <dt>Expires</dt>
            <dd>
              {Date.parse(certificate.expires) ? dateAndTime(Date.parse(certificate.expires)) : certificate.expires}
            </dd>
            <dt>SHA-256</dt>
            <dd className="mono">{certificate.fingerprint}</dd>
          </dl>
          <Button small className="start" onClick={trust}>
            Trust this certificate for {id}
          </Button>
        </>
      )}
    </div>
  );
}

function NextTry({ at }: { at: number }): ReactElement {
  return (
    <p className="figure" aria-live="off">
      Next try in {describeDuration(Math.max(0, at - useNow()))}.
    </p>
  );
}

export function AccountStatus({ state, ...retrying }: Retrying & { state: ConnectionState }): ReactNode {
  const retry = (label: string): ReactElement => (
    <Button small onClick={retrying.onRetry}>
      {label}
    </Button>
  );
  switch (state.kind) {
    case "offline":
      return null;
    case "connecting":
      return <Callout>{STEP_NAMES[state.step]}…</Callout>;
    case "online":
      return (
        <Callout tone="good">
          <div className="row wrap">
            <span>
              Online as <strong>{state.nick}</strong> since {dateAndTime(state.since)}.
            </span>
            {state.places.map(({ name, joined }) => joined && <Chip key={name}>{name}</Chip>)}
          </div>
          {state.places.map(
            ({ name, joined, reason }) =>
              !joined && <p key={name}>{reason ? `Not in ${name}. ${reason}` : `Joining ${name}…`}</p>,
          )}
        </Callout>
      );
    case "waiting":
      return (
        <Callout tone="warn" actions={retry("Try now")}>
          <FailureText {...retrying} failure={state.failure} />
          <NextTry at={state.nextTry} />
        </Callout>
      );
    case "stopped":
      return (
        <Callout tone="bad" actions={retry("Try again")}>
          <FailureText {...retrying} failure={state.failure} />
        </Callout>
      );
  }
}

export function TestResult({
  result: { passed, failure },
  onDismiss,
  ...retrying
}: Retrying & { result: ConnectionTest; onDismiss(): void }): ReactElement {
  return (
    <Callout
      tone={failure ? "bad" : "good"}
      actions={
        <Button look="quiet" small icon={X} className="square" aria-label="Dismiss the result" onClick={onDismiss} />
      }
    >
      <div className="stack">
        {failure ? <FailureText {...retrying} failure={failure} /> : <strong>The connection works.</strong>}
        <ul className="row wrap small" aria-label="Steps that worked">
          {passed.map((step) => (
            <li key={step}>
              <Chip icon={Check}>{STEP_NAMES[step]}</Chip>
            </li>
          ))}
        </ul>
      </div>
    </Callout>
  );
}
