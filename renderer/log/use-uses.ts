import { useMemo } from "react";
import { useQuery } from "../api/use-query";
import { useBotId } from "../stores/draft";

/** How often each listener of the open bot has run, by its id. */
export function useUses(): ReadonlyMap<string, number> | undefined {
  const { data } = useQuery("log.uses", { bot: useBotId() }, { on: ["logged", "log"], every: 2000 });
  return useMemo(() => data && new Map(data.map(({ listener, count }) => [listener, count])), [data]);
}
