import type { ReactNode } from "react";
import { useQuery } from "../api/use-query";
import { useBotId } from "../stores/draft";

/** Some sentences that a phrase hears. A phrase of plain words is its own sample, and gets none. */
export function Samples({ phrase }: { phrase: string }): ReactNode {
  const bot = useBotId();
  const varies = /[[({]/.test(phrase);
  const { data: samples = [] } = useQuery("language.samples", varies ? { bot, text: phrase } : undefined, {
    settle: 150,
  });
  return (
    samples.length > 0 && (
      <p className="hint said">
        Hears{" "}
        {samples
          .slice(0, 3)
          .map((sample) => `“${sample}”`)
          .join(", ")}
      </p>
    )
  );
}
