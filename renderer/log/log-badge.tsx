import { type ReactElement, useEffect } from "react";
import { Badge } from "../controls/chip";
import { useBotId } from "../stores/draft";
import { followLogSummary, useLogSummary } from "./summary";

export function LogBadge(): ReactElement {
  const bot = useBotId();
  useEffect(() => followLogSummary(bot), [bot]);
  return <Badge count={useLogSummary(({ unread }) => unread)} tone="neutral" />;
}
