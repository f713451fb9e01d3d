import type { ReactElement } from "react";
import { useQuery } from "../api/use-query";
import { Badge } from "../controls/chip";
import { useBotId, useDraftStore } from "../stores/draft";

export function InboxBadge(): ReactElement {
  const input = { bot: useBotId(), revision: useDraftStore((state) => state.revision) };
  const { data } = useQuery("inbox.count", input, { on: ["logged", "log", "check"], every: 2000, settle: 400 });
  return <Badge count={data} />;
}
