import type { Clock } from "../../core/clock";
import type { Json } from "../../core/json";
import type { NotifierStatus } from "../../core/notifiers/status";
import type { Grants } from "../../core/outside";
import type { Store } from "../../core/store";

/** Resolves once the actions are done, with whether any listener has a notifier of that name. */
export type Fire = (name: string, data: Json) => Promise<boolean>;

export interface NotifierPorts {
  clock: Clock;
  store: Store;
  grants(): Grants;
  secret(name: string): string | undefined;
  fire: Fire;
  /** `id` is `WEBHOOK_ID` or `queueId(name)`. */
  onStatus(id: string, status: NotifierStatus): void;
}

export function noSuchNotifier(name: string): string {
  return `No listener has a notifier called ${JSON.stringify(name.slice(0, 80))}.`;
}
