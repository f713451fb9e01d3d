import { useDeferredValue, useMemo } from "react";
import type { FolderView, LocalView, Permission } from "../../core/api/local";
import { type Want, wantsOf } from "../../core/sources/wants";
import { request } from "../api/client";
import { useQuery } from "../api/use-query";
import { currentBotId, useBotId, useDraft } from "../stores/draft";

/** What is kept about the open bot on this machine. Absent until the host has answered. */
export function useLocal(): LocalView | undefined {
  return useQuery("local.get", { bot: useBotId() }, { on: ["local"] }).data;
}

export function useFolders(folders: string[]): FolderView[] {
  const bot = useBotId();
  return useQuery("local.folders", folders.length > 0 ? { bot, folders } : undefined, { on: ["local"] }).data ?? [];
}

/** The names of the open bot's named secrets that have a value. Absent until the host has answered. */
export function useSecretNames(): string[] | undefined {
  const { data } = useQuery("secrets.list", { bot: useBotId() }, { on: ["secrets"] });
  return data?.secrets.flatMap(({ address }) => ("name" in address ? address.name : []));
}

export function useWants(): Want[] {
  const listeners = useDeferredValue(useDraft((bot) => bot.listeners));
  const sources = useDraft((bot) => bot.sources);
  const queues = useDraft((bot) => bot.queues);
  const webhook = useDraft((bot) => bot.webhook);
  return useMemo(() => wantsOf({ listeners, sources, queues, webhook }), [listeners, sources, queues, webhook]);
}

export function allow(permission: Permission, allowed = true): Promise<void> {
  return request("local.allow", { bot: currentBotId(), permission, allowed });
}
