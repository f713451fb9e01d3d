import type { HostEvent, Topic } from "../../core/api/events";

const GATHER = 25;

export interface Events {
  listen(listener: (event: HostEvent) => void): () => void;
  emit(event: HostEvent): void;
  /** A burst of changes to one topic becomes one event. */
  changed(topic: Topic, bot?: string): void;
  stop(): void;
}

export function createEvents(): Events {
  const listeners = new Set<(event: HostEvent) => void>();
  const gathering = new Map<string, NodeJS.Timeout>();

  function emit(event: HostEvent): void {
    for (const listener of listeners) listener(event);
  }

  return {
    emit,
    listen(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    changed(topic, bot) {
      const key = `${topic}/${bot}`;
      if (gathering.has(key)) return;
      const announce = (): void => {
        gathering.delete(key);
        emit({ kind: "changed", topic, bot });
      };
      gathering.set(key, setTimeout(announce, GATHER));
    },
    stop() {
      listeners.clear();
      for (const timer of gathering.values()) clearTimeout(timer);
    },
  };
}
