import type { ReactElement } from "react";
import { useQuery } from "../api/use-query";
import { Badge } from "../controls/chip";
import { useBotId } from "../stores/draft";

export function LogBadge(): ReactElement {
  const { data } = useQuery("log.unread", { bot: useBotId() }, { on: ["logged", "log"], every: 1000 });
  return <Badge count={data} tone="neutral" />;
}
