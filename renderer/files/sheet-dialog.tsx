import { type ReactElement, useCallback, useDeferredValue, useMemo, useState } from "react";
import { slugOf } from "../../core/bot/defaults";
import { takenNames, uniqueName } from "../../core/edit/names";
import { own } from "../../core/json";
import { planAnswers, planEntries, type SheetPlan } from "../../core/sheets/plan";
import { readSheet, type SheetOptions } from "../../core/sheets/read";
import type { Role } from "../../core/sheets/roles";
import { request } from "../api/client";
import { Button } from "../controls/button";
import { Dialog } from "../controls/dialog";
import { Callout } from "../controls/layout";
import { Segmented } from "../controls/toggles";
import { Field } from "../forms/field";
import { currentDraft, replaceDraft, useDraft } from "../stores/draft";
import { goTo } from "../stores/navigation";
import { toast } from "../stores/toasts";
import { attempt, useAttempt } from "./attempt";
import { endIntake, type SheetIntake } from "./intake";
import { type Destination, DestinationOptions, ReadingOptions } from "./sheet-options";
import { LeftOut, outcomeOf } from "./sheet-outcome";
import { SheetTable } from "./sheet-table";

function firstDestination({ from, entity = "" }: SheetIntake): Destination {
  const bot = currentDraft();
  const stem = typeof from === "string" ? "" : slugOf(from.name.replace(/\.\w+$/, ""));
  const newName = uniqueName(stem || "list", takenNames(bot, "entity"));
  return { entity: own(bot.entities, entity) ? entity : "", newName, how: "append" };
}

function entityOf({ entity, newName }: Destination): string {
  return entity || newName.trim();
}

function apply(plan: SheetPlan, to: Destination): void {
  replaceDraft(plan.bot);
  endIntake();
  if (plan.purpose === "answers") goTo("listeners", plan.ids[0]);
  else goTo("entities", entityOf(to));
  toast(`Imported ${outcomeOf(plan)}. Undo takes it all back.`);
}

/** A sheet as it is understood, to be corrected before it becomes listeners or an entity's entries. */
export function SheetDialog({ intake }: { intake: SheetIntake }): ReactElement {
  const { from } = intake;
  const bot = useDraft((draft) => draft);
  const [encoding, setEncoding] = useState<string>();
  const [options, setOptions] = useState<SheetOptions>({ purpose: intake.purpose });
  const [roles, setRoles] = useState<Role[]>();
  const [to, setTo] = useState(() => firstDestination(intake));
  const settledTo = useDeferredValue(to);

  const decode = useCallback(
    async (): Promise<{ text: string; encoding?: string }> =>
      typeof from === "string" ? { text: from } : request("files.decodeSheet", { bytes: await from.bytes(), encoding }),
    [from, encoding],
  );
  const decoded = useAttempt(decode);
  const text = decoded.data?.text;
  const read = useMemo(() => (text === undefined ? {} : attempt(() => readSheet(text, options))), [text, options]);
  const sheet = useMemo(
    () => read.data && (roles?.length === read.data.roles.length ? { ...read.data, roles } : read.data),
    [read, roles],
  );
  const planned = useMemo(() => {
    if (!sheet?.rows.length) return {};
    const how = settledTo.entity ? settledTo.how : "append";
    return attempt(() =>
      sheet.purpose === "answers" ? planAnswers(bot, sheet) : planEntries(bot, sheet, entityOf(settledTo), how),
    );
  }, [bot, sheet, settledTo]);
  const plan = planned.data;
  const error = decoded.error ?? read.error ?? planned.error;

  function correct(change: SheetOptions): void {
    setOptions({ ...options, ...change });
    if (change.header === undefined) setRoles(undefined);
  }

  return (
    <Dialog
      title="Import a sheet"
      description={typeof from === "string" ? "The cells that you pasted" : from.name}
      size={decoded.error || read.error ? "small" : "large"}
      onClose={endIntake}
      footer={
        <>
          <p className="grow" role="status">
            {plan && outcomeOf(plan)}
          </p>
          <Button onClick={endIntake}>Cancel</Button>
          <Button
            look="primary"
            disabled={!plan || plan.bot === bot || to !== settledTo}
            onClick={() => plan && apply(plan, to)}
          >
            Import
          </Button>
        </>
      }
    >
      {!sheet && (error ? <Callout tone="bad">{error}</Callout> : <p className="soft list-note">Reading…</p>)}
      {sheet && (
        <>
          <div className="row wrap top sheet-options">
            {!intake.purpose && (
              <Field label="It holds">
                <Segmented
                  label="It holds"
                  options={{ answers: "Questions and answers", entries: "Entries" }}
                  value={sheet.purpose}
                  onChange={(purpose) => correct({ purpose })}
                />
              </Field>
            )}
            {sheet.purpose === "entries" && <DestinationOptions to={to} onChange={setTo} />}
            <ReadingOptions
              sheet={sheet}
              encoding={decoded.data?.encoding}
              onChange={correct}
              onEncoding={setEncoding}
            />
          </div>
          <SheetTable sheet={sheet} skipped={plan?.skipped ?? []} onRoles={setRoles} />
          {error && <Callout tone="bad">{error}</Callout>}
          <LeftOut sheet={sheet} plan={plan} />
        </>
      )}
    </Dialog>
  );
}
