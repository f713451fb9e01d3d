import { isDeepStrictEqual } from "node:util";
import type { Message } from "../../core/message";
import { checkSource } from "../../core/sources/check";
import { messageOf } from "../../core/sources/message";
import { kindOf } from "../../core/sources/registry";
import type { Source } from "../../core/sources/source";
import type { SourceStatus } from "../../core/sources/status";
import { BUSY, type Poller, type SourcePorts, startPoller } from "./poller";
import { forgetSourcesExcept } from "./source-memory";

export interface RunningSources {
  /** Sources that are unchanged carry on undisturbed. What a source that is left out has seen is forgotten. */
  update(sources: Readonly<Record<string, Source>> | undefined): void;
  pollNow(id: string): void;
  /** What has been seen stays in the store. */
  stop(): Promise<void>;
}

interface Running {
  source: Source;
  status: SourceStatus;
  poller?: Poller;
}

const PREVIEWED = 20;

export function runSources(ports: SourcePorts): RunningSources {
  let running = new Map<string, Running>();
  let stopped = false;

  function start(id: string, source: Source, before: SourceStatus | undefined): Running {
    const status: SourceStatus = { polling: false, heard: before?.heard ?? 0, lastPoll: before?.lastPoll };
    const [problem] = checkSource(source, ports.scripts);
    const kind = kindOf(source);
    if (kind && !problem) return { source, status, poller: startPoller(id, source, kind, status, ports) };
    ports.onStatus(id, { ...status, error: problem?.message });
    return { source, status };
  }

  return {
    update(sources = {}) {
      if (stopped) return;
      const before = running;
      running = new Map();
      for (const [id, source] of Object.entries(sources)) {
        const old = before.get(id);
        running.set(id, old && isDeepStrictEqual(old.source, source) ? old : start(id, source, old?.status));
      }
      for (const [id, old] of before) if (running.get(id) !== old) old.poller?.stop();
      forgetSourcesExcept(ports.store, new Set(running.keys()));
    },
    pollNow: (id) => running.get(id)?.poller?.pollNow(),
    async stop() {
      stopped = true;
      for (const { poller } of running.values()) poller?.stop();
      running.clear();
    },
  };
}

/** The latest items, newest first, as the source `id` would give them. Nothing is remembered. */
export async function previewSource(
  source: Source,
  { outside, scripts }: Pick<SourcePorts, "outside" | "scripts">,
  id = "preview",
): Promise<Message[]> {
  const [problem] = checkSource(source, scripts);
  const kind = kindOf(source);
  if (problem || !kind) throw new Error(problem?.message);
  const result = await kind.poll(source, { outside, scripts, now: Date.now });
  if (result.kind === "busy") throw new Error(BUSY);
  if (result.kind === "unchanged") return [];
  if (result.items.length === 0 && result.trouble) throw new Error(result.trouble);
  const latest = result.items.slice(-PREVIEWED).reverse();
  return latest.map((item) => messageOf(id, item, Date.now()));
}
