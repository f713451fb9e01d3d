import type { ReactElement } from "react";
import { Badge } from "../controls/chip";
import { useBotSummary } from "../stores/bots";

export function RequestsBadge(): ReactElement {
  return <Badge count={useBotSummary()?.requests} />;
}
