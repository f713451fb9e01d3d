import type { Need } from "../actions/action";
import { needsOf } from "../actions/needs";
import type { Bot, Listener } from "../bot/schema";
import { queueEndpoint, webhookEndpoint } from "../notifiers/schema";
import type { Path } from "../problem";
import { siteOf } from "./address";
import { needsOfSources } from "./needs";

/** A grant, or a named secret. */
export type Wanted = Need | { secret: string };

/** One part of a bot, and something that it wants of the owner. */
export interface Want {
  wanted: Wanted;
  /** "report", "source news", "the webhook". */
  by: string;
  path: Path;
}

type Inputs = Pick<Bot, "sources" | "queues" | "webhook">;

const EMPTY: Bot = { format: 1, name: "", listeners: [] };

function wantedByListener(listener: Listener): Wanted[] {
  const { net, hosts, run, programs, folders, secrets } = needsOf({ ...EMPTY, listeners: [listener] });
  return [
    ...(net && hosts.length === 0 ? [undefined] : hosts).map((host): Wanted => ({ grant: "net", host })),
    ...(run && programs.length === 0 ? [""] : programs).map((program): Wanted => ({ grant: "run", program })),
    ...folders.map((folder): Wanted => ({ grant: "read", folder })),
    ...secrets.map((secret) => ({ secret })),
  ];
}

function wantsOfInput(input: Inputs, by: string, path: Path, host?: string, program = ""): Want[] {
  const { net, run, secrets } = needsOfSources({ ...EMPTY, ...input });
  const all: Wanted[] = [
    ...(net ? [{ grant: "net", host } as const] : []),
    ...(run ? [{ grant: "run", program } as const] : []),
    ...secrets.map((secret) => ({ secret })),
  ];
  return all.map((wanted) => ({ wanted, by, path }));
}

/** What each source, each queue and the webhook wants. */
export function wantsOfInputs({ sources = {}, queues = {}, webhook = {} }: Inputs): Want[] {
  return [
    ...Object.entries(sources).flatMap(([id, source]) => {
      const host = source.injour === undefined ? siteOf(String(source.feed ?? source.http ?? "")) : "the local network";
      const program = [source.program, source.args].flat().filter(Boolean).join(" ");
      return wantsOfInput({ sources: { source } }, `source ${id}`, ["sources", id], host, program);
    }),
    ...Object.entries(queues).flatMap(([id, queue]) =>
      wantsOfInput({ queues: { queue } }, `queue ${id}`, ["queues", id], queueEndpoint(queue).host),
    ),
    ...wantsOfInput({ webhook }, "the webhook", ["webhook"], `calls to ${webhookEndpoint(webhook).host}`),
  ];
}

/** All that a bot wants of its owner, with the part that wants each thing. */
export function wantsOf(bot: Inputs & Pick<Bot, "listeners">): Want[] {
  const ofListeners = bot.listeners.flatMap((listener, index) =>
    wantedByListener(listener).map((wanted) => ({ wanted, by: listener.id, path: ["listeners", index] })),
  );
  return [...wantsOfInputs(bot), ...ofListeners];
}
