import { type ReactElement, useState } from "react";
import { counted } from "../../core/counted";
import { DAY, type Overview as Figures, HOUR, type OverviewQuery } from "../../core/log/queries";
import { useQuery } from "../api/use-query";
import { Callout, Page, Pane, PaneTitle, Section } from "../controls/layout";
import { Segmented } from "../controls/toggles";
import { useNow } from "../controls/use-now";
import { ListenerLink } from "../explain/explanation";
import { useBotId } from "../stores/draft";
import { Chart } from "./chart";

const SPANS = { day: "Day", week: "Week", month: "Month" };
type Span = keyof typeof SPANS;
const DAYS = { week: 7, month: 30 };

function queryOf(span: Span, now: number): OverviewQuery {
  if (span === "day") {
    const to = (Math.floor(now / HOUR) + 1) * HOUR;
    return { from: to - DAY, to, step: HOUR };
  }
  // The log counts whole hours of UTC, which in some zones start at half past.
  const to = Math.floor(new Date(now).setHours(24, 0, 0, 0) / HOUR) * HOUR;
  return { from: to - DAYS[span] * DAY, to: to > now ? to : to + DAY, step: DAY };
}

const hourName = (time: number): string => new Date(time).toLocaleTimeString(undefined, { timeStyle: "short" });
/** By its middle, since a change of the clocks moves a day's start by an hour. */
const dayName = (time: number): string =>
  new Date(time + DAY / 2).toLocaleDateString(undefined, { month: "short", day: "numeric" });

function Share({ share, answered, unanswered }: Figures): ReactElement {
  if (share === null) return <p className="soft">Nobody asked the bot anything in this time.</p>;
  // 100% is kept for a bot that missed nothing.
  const percent = Math.min(Math.round(share * 100), unanswered > 0 ? 99 : 100);
  return (
    <p className="soft">
      <strong className="overview-share figure">{percent}%</strong> {answered.toLocaleString("en")} of{" "}
      {counted(answered + unanswered, "message")} meant for the bot
    </p>
  );
}

function Report({ figures }: { figures: Figures }): ReactElement {
  const { steps, busiest } = figures;
  const hourly = (steps[1]?.time ?? 0) - (steps[0]?.time ?? 0) === HOUR;
  return (
    <>
      <Section title="Share answered">
        <Share {...figures} />
      </Section>
      <Section title="Over time">
        <Chart steps={steps} nameOf={hourly ? hourName : dayName} />
      </Section>
      {busiest.length > 0 && (
        <Section title="Busiest listeners">
          <table className="tally" aria-label="Busiest listeners">
            <tbody>
              {busiest.map(({ listener, count }) => (
                <tr key={listener}>
                  <th scope="row">
                    <ListenerLink id={listener} />
                  </th>
                  <td>{counted(count, "time")}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </Section>
      )}
    </>
  );
}

export function Overview(): ReactElement {
  const [span, setSpan] = useState<Span>("week");
  const input = { bot: useBotId(), query: queryOf(span, useNow()) };
  const { data, error, stale } = useQuery("inbox.overview", input, { on: ["logged", "log"], every: 2000 });
  const head = (
    <>
      <PaneTitle>Overview</PaneTitle>
      <Segmented label="Over the last" options={SPANS} value={span} onChange={setSpan} />
    </>
  );
  return (
    <Pane label="Overview" head={head}>
      <Page>
        {error && <Callout tone="bad">{error}</Callout>}
        {data && <Report figures={data} />}
        {!data && !error && !stale && <p className="soft">The figures start once the bot is connected.</p>}
      </Page>
    </Pane>
  );
}
