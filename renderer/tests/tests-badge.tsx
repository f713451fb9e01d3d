import type { ReactElement } from "react";
import { Badge } from "../controls/chip";
import { useResults } from "./results";

export function TestsBadge(): ReactElement {
  return <Badge tone="bad" count={useResults().failing.length} />;
}
