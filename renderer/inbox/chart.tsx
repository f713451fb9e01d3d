import type { ReactElement } from "react";
import type { Overview } from "../../core/log/queries";
import { Fold } from "../controls/layout";
import "../log/tally.css";

const HEIGHT = 100;
/** One answer among thousands of messages must still show. */
const LEAST_BAR = 1.5;

export interface ChartProps {
  steps: Overview["steps"];
  /** Names the step that starts at this time. */
  nameOf(time: number): string;
}

const figure = (count: number): string => count.toLocaleString("en");

/** Messages over time, with the answered ones in front, and the same figures as a table. */
export function Chart({ steps, nameOf }: ChartProps): ReactElement {
  const most = Math.max(1, ...steps.map(({ messages }) => messages));
  const bar = (index: number, count: number) => {
    const height = count === 0 ? 0 : Math.max(LEAST_BAR, (HEIGHT * count) / most);
    return { x: index + 0.12, width: 0.76, y: HEIGHT - height, height };
  };
  const ends = [steps[0], steps.at(-1)].flatMap((step) => (step ? nameOf(step.time) : []));
  return (
    <>
      <div className="row small soft">
        <span className="grow figure">{figure(most)}</span>
        <span className="chart-key chart-messages">Messages</span>
        <span className="chart-key chart-answered">Answered</span>
      </div>
      <svg
        className="chart"
        viewBox={`0 0 ${steps.length} ${HEIGHT}`}
        preserveAspectRatio="none"
        role="img"
        aria-label={`Messages and answers from ${ends.join(" to ")}. The figures follow as a table.`}
      >
        {steps.map(({ time, messages, answered }, index) => (
          <g key={time}>
            <title>{`${nameOf(time)}: ${figure(answered)} of ${figure(messages)} answered`}</title>
            <rect className="chart-column" x={index} width={1} height={HEIGHT} />
            <rect className="chart-messages" {...bar(index, messages)} />
            <rect className="chart-answered" {...bar(index, answered)} />
          </g>
        ))}
      </svg>
      <div className="row small soft" aria-hidden>
        <span className="grow">{ends[0]}</span>
        <span>{ends[1]}</span>
      </div>
      <Fold label="As a table">
        <table className="tally" aria-label="Messages and answers">
          <thead>
            <tr>
              <th>When</th>
              <th>Messages</th>
              <th>Answered</th>
            </tr>
          </thead>
          <tbody>
            {steps.map(({ time, messages, answered }) => (
              <tr key={time}>
                <th scope="row">{nameOf(time)}</th>
                <td>{figure(messages)}</td>
                <td>{figure(answered)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </Fold>
    </>
  );
}
