import { Fragment, type ReactElement } from "react";
import { REACH_KINDS, type Reach } from "../../core/bot/reach";
import type { Grants } from "../../core/outside";
import { Callout } from "../controls/layout";
import { useLocal } from "../settings/local";
import { someOf } from "./wording";

const LABELS: Record<Reach["kind"], string> = {
  server: "Connects to",
  source: "Watches",
  queue: "Takes work from",
  webhook: "Accepts calls at",
  host: "Calls",
  program: "Runs",
  folder: "Reads files in",
  secret: "Uses the secret",
};

function ownersByThing(reach: readonly Reach[]): Array<[string, Set<string>]> {
  const owners = new Map<string, Set<string>>();
  for (const { what, by } of reach) owners.set(what, (owners.get(what) ?? new Set()).add(by));
  return [...owners];
}

/** All that a bot would touch. Nothing is cut short or folded away, since this is what its owner agrees to. */
export function ReachList({ reach }: { reach: readonly Reach[] }): ReactElement {
  return (
    <dl className="facts reach">
      {REACH_KINDS.map((kind) => {
        const things = ownersByThing(reach.filter((one) => one.kind === kind));
        return (
          <Fragment key={kind}>
            {things.length > 0 && <dt>{LABELS[kind]}</dt>}
            {things.map(([what, owners]) => (
              <dd key={what}>
                <span className="said">{what}</span> <span className="soft small">for {someOf([...owners])}</span>
              </dd>
            ))}
          </Fragment>
        );
      })}
    </dl>
  );
}

function inheritanceOf({ net, run, read }: Grants): string {
  const given = [net && "use the network", run && "run programs", read.length > 0 && "read files"];
  const words = given.filter((one) => one !== false);
  return words.length > 0
    ? `This bot may already ${someOf(words)}, and so may whatever you add to it.`
    : "This bot has no permissions so far, and this gives it none.";
}

/** What a merge or an outside edit would add to the open bot's reach. */
export function NewReach({ reach }: { reach: readonly Reach[] }): ReactElement {
  const grants = useLocal()?.grants;
  return (
    <Callout tone="warn">
      <div className="stack">
        <p>
          <strong>The file wants something new.</strong> {grants && inheritanceOf(grants)}
        </p>
        <ReachList reach={reach} />
      </div>
    </Callout>
  );
}
