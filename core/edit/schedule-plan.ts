/** A cron expression that is simple enough to be picked in a form. Days count from 0 for Sunday. */
export type SchedulePlan =
  | { kind: "weekly"; days: number[]; hour: number; minute: number }
  | { kind: "monthly"; day: number | "L"; hour: number; minute: number }
  | { kind: "hourly"; minute: number }
  | { kind: "minutes"; every: number };

const EVERY_DAY = [0, 1, 2, 3, 4, 5, 6];

function readDays(text: string): number[] | undefined {
  if (text === "*") return EVERY_DAY;
  const ranges = text.split(",").map((range) => /^([0-7])(?:-([0-7]))?$/.exec(range));
  if (ranges.includes(null)) return undefined;
  const within = (day: number): boolean =>
    ranges.some((range) => day >= Number(range?.[1]) && day <= Number(range?.[2] ?? range?.[1]));
  return EVERY_DAY.filter((day) => within(day) || within(day + 7));
}

export function readSchedule(cron: string): SchedulePlan | undefined {
  const [minutes = "", hours = "", day = "", month, weekdays = "", ...more] = cron.trim().split(/\s+/);
  const [minute, hour] = [minutes, hours].map((text) => (/^\d\d?$/.test(text) ? Number(text) : undefined));
  if (month !== "*" || more.length > 0) return undefined;
  if (hours === "*" && day === "*" && weekdays === "*") {
    if (minute !== undefined) return { kind: "hourly", minute };
    return /^\*(\/\d+)?$/.test(minutes) ? { kind: "minutes", every: Number(minutes.slice(2) || 1) } : undefined;
  }
  if (minute === undefined || hour === undefined) return undefined;
  if (weekdays === "*" && /^(\d\d?|L)$/.test(day))
    return { kind: "monthly", day: day === "L" ? day : Number(day), hour, minute };
  const days = day === "*" ? readDays(weekdays) : undefined;
  return days?.length ? { kind: "weekly", days, hour, minute } : undefined;
}

export function writeSchedule(plan: SchedulePlan): string {
  switch (plan.kind) {
    case "weekly": {
      const days = [...plan.days].sort().join();
      return `${plan.minute} ${plan.hour} * * ${days === EVERY_DAY.join() ? "*" : days.replace("1,2,3,4,5", "1-5")}`;
    }
    case "monthly":
      return `${plan.minute} ${plan.hour} ${plan.day} * *`;
    case "hourly":
      return `${plan.minute} * * * *`;
    case "minutes":
      return `${plan.every === 1 ? "*" : `*/${plan.every}`} * * * *`;
  }
}
