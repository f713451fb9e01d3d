import { Cron } from "croner";
import { type ReactElement, useState } from "react";
import { timezoneOf } from "../../core/bot/defaults";
import { readSchedule, type SchedulePlan, writeSchedule } from "../../core/edit/schedule-plan";
import { describeSchedule } from "../../core/triggers/schedule";
import { Select } from "../controls/select";
import { WeekdayPicker } from "../controls/weekday-picker";
import { CodeField } from "../forms/code-field";
import type { LineProps } from "../forms/lines";
import { useDraft } from "../stores/draft";

const KINDS = {
  weekly: "On these days",
  monthly: "Every month",
  hourly: "Every hour",
  minutes: "Every few minutes",
  cron: "Cron expression",
};
const range = (from: number, to: number): number[] => Array.from({ length: to - from + 1 }, (_, i) => from + i);

function nextRuns(cron: string, timeZone: string): string | undefined {
  try {
    const words = new Intl.DateTimeFormat(undefined, {
      weekday: "short",
      day: "numeric",
      month: "short",
      hour: "2-digit",
      minute: "2-digit",
      hourCycle: "h23",
      timeZone,
    });
    return new Cron(cron, { timezone: timeZone })
      .nextRuns(3)
      .map((run) => words.format(run))
      .join(" · ");
  } catch {
    // The mistake is reported as a problem of the listener.
    return undefined;
  }
}

function NumberSelect({
  label,
  among,
  value,
  onChange,
}: {
  label: string;
  among: number[];
  value: number;
  onChange(value: number): void;
}): ReactElement {
  const options = among.map((n) => [String(n), String(n).padStart(among[0] === 0 ? 2 : 1, "0")] as const);
  return (
    <Select fit label={label} options={options} value={String(value)} onChange={(picked) => onChange(Number(picked))} />
  );
}

function PlanFields({ plan, onChange }: { plan: SchedulePlan; onChange(plan: SchedulePlan): void }): ReactElement {
  if (plan.kind === "minutes") {
    return (
      <span className="row">
        every{" "}
        <NumberSelect
          label="Minutes between"
          among={[1, 2, 5, 10, 15, 20, 30]}
          value={plan.every}
          onChange={(every) => onChange({ ...plan, every })}
        />{" "}
        minutes
      </span>
    );
  }
  const minute = (
    <NumberSelect
      label="Minute"
      among={range(0, 59)}
      value={plan.minute}
      onChange={(picked) => onChange({ ...plan, minute: picked })}
    />
  );
  if (plan.kind === "hourly") return <span className="row">at {minute} minutes past</span>;
  return (
    <>
      {plan.kind === "weekly" ? (
        <WeekdayPicker days={plan.days} onChange={(days) => days.length > 0 && onChange({ ...plan, days })} />
      ) : (
        <Select
          fit
          label="Day of the month"
          options={[...range(1, 31).map((day) => [String(day), `on day ${day}`] as const), ["L", "on the last day"]]}
          value={String(plan.day)}
          onChange={(day) => onChange({ ...plan, day: day === "L" ? day : Number(day) })}
        />
      )}
      <span className="row">
        at{" "}
        <NumberSelect
          label="Hour"
          among={range(0, 23)}
          value={plan.hour}
          onChange={(hour) => onChange({ ...plan, hour })}
        />
        :{minute}
      </span>
    </>
  );
}

/** A schedule that is picked, or typed as cron, with its next runs. */
export function ScheduleLine({ label, value, onChange, problems }: LineProps): ReactElement {
  const timezone = useDraft(timezoneOf);
  const [typing, setTyping] = useState(false);
  const plan = typing ? undefined : readSchedule(value);
  const next = nextRuns(value, timezone);

  function changeKind(kind: keyof typeof KINDS): void {
    setTyping(kind === "cron");
    const usual = { hour: 9, minute: 0, days: [1, 2, 3, 4, 5], day: 1, every: 15 };
    if (kind !== "cron") onChange(writeSchedule({ ...usual, ...readSchedule(value), kind }));
  }

  function type(text: string): void {
    setTyping(true);
    onChange(text);
  }

  return (
    <>
      <div className="row wrap">
        <Select fit label={label} options={KINDS} value={plan?.kind ?? "cron"} onChange={changeKind} />
        {plan ? (
          <PlanFields plan={plan} onChange={(changed) => onChange(writeSchedule(changed))} />
        ) : (
          <div className="grow">
            <CodeField mono label={`${label}: cron expression`} value={value} problems={problems} onChange={type} />
          </div>
        )}
      </div>
      {next && <p className="hint">{`${plan ? "" : `${describeSchedule(value)}. `}Next: ${next} (${timezone})`}</p>}
    </>
  );
}
