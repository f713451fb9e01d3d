import { Circle, CircleCheck, CircleDashed, CircleX } from "lucide-react";
import type { ReactElement } from "react";

/** `passed` is absent until it has run. What `checks` nothing is not said to pass. */
export function PassMark({ passed, checks }: { passed: boolean | undefined; checks: boolean }): ReactElement {
  if (passed === undefined) return <CircleDashed className="soft" role="img" aria-label="Not run yet" />;
  if (!passed) return <CircleX className="tone-bad toned" role="img" aria-label="Fails" />;
  if (!checks) return <Circle className="soft" role="img" aria-label="Checks nothing" />;
  return <CircleCheck className="tone-good toned" role="img" aria-label="Passes" />;
}
