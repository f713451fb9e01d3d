import type { Bot } from "../bot/schema";
import { inspectTemplate } from "../templates/inspect";
import { textsOfStep } from "./texts";
import { walkSteps } from "./walk";

/** What a bot's actions want of its owner. Each list is sorted and has no repeats. */
export interface Needs {
  net: boolean;
  run: boolean;
  read: boolean;
  /** Without the hosts of addresses that are secrets. */
  hosts: string[];
  programs: string[];
  folders: string[];
  secrets: string[];
}

function sorted(names: Array<string | undefined>): string[] {
  return [...new Set(names.flatMap((name) => name || []))].sort();
}

/** Listeners that are off count too, as an action can switch them on. Sources and queues are not looked at. */
export function needsOf(bot: Bot): Needs {
  const steps = bot.listeners.flatMap((listener) =>
    [...walkSteps(listener.do)].flatMap(({ open }) => (open?.action.needs ? open : [])),
  );
  const needs = steps.flatMap(({ action, values }) => action.needs?.(values) ?? []);
  const uses = steps
    .filter(({ action }) => action.secrets)
    .flatMap(textsOfStep)
    .flatMap(({ source }) => inspectTemplate(source).uses);
  const hosts = needs.filter((need) => need.grant === "net").map(({ host }) => host);
  const programs = needs.filter((need) => need.grant === "run").map(({ program }) => program);
  const folders = needs.filter((need) => need.grant === "read").map(({ folder }) => folder);
  return {
    net: hosts.length > 0,
    run: programs.length > 0,
    read: folders.length > 0,
    hosts: sorted(hosts),
    programs: sorted(programs),
    folders: sorted(folders),
    secrets: sorted(uses.map(({ name, key }) => (name === "secrets" ? key : undefined))),
  };
}
