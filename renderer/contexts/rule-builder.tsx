import type { ReactElement } from "react";
import { timezoneOf } from "../../core/bot/defaults";
import type { Context } from "../../core/contexts/schema";
import { parseDays } from "../../core/contexts/times";
import type { Path } from "../../core/problem";
import { TagInput } from "../controls/tag-input";
import { WEEKDAYS, WeekdayPicker } from "../controls/weekday-picker";
import { Field } from "../forms/field";
import { setAt, useDraft } from "../stores/draft";
import { SenderRules } from "./sender-rules";

/** The parts of a rule. Each that is filled in must fit, through any one of its items. */
export function RuleBuilder({ path, context }: { path: Path; context: Context }): ReactElement {
  const timezone = useDraft(timezoneOf);
  const { channels = [], senders = [], days = [], hours = [] } = context;
  const set = (key: keyof Context) => (items: unknown[]) => setAt([...path, key], items.length > 0 ? items : undefined);
  return (
    <div className="stack loose">
      <Field
        label="Channels"
        help="In any of these channels or rooms. * stands for anything."
        path={[...path, "channels"]}
      >
        <TagInput
          label="Channels"
          placeholder="Anywhere; or #general, #help"
          values={channels}
          onChange={set("channels")}
        />
      </Field>
      <Field
        label="People"
        help={
          senders.length > 0
            ? "From any of these. Anyone can take a nick, so use a services account or a Jabber address where it matters."
            : undefined
        }
        path={[...path, "senders"]}
      >
        <SenderRules rules={senders} onChange={set("senders")} />
      </Field>
      <Field label="Days" help={days.length > 0 ? undefined : "With none picked, every day."} path={[...path, "days"]}>
        <WeekdayPicker
          days={days.flatMap((text) => parseDays(text) ?? [])}
          onChange={(picked) => set("days")(picked.map((day) => WEEKDAYS[day]))}
        />
      </Field>
      <Field label="Hours" help={`In ${timezone}.`} path={[...path, "hours"]}>
        <TagInput label="Hours" placeholder="All day; or 09:00-17:00" values={hours} onChange={set("hours")} />
      </Field>
    </div>
  );
}
