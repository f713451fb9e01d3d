import type { ConnectionState } from "../../core/accounts/state";
import type { HostEvent } from "../../core/api/events";
import type { ContactRequest } from "../../core/roster/contact";

/** Decides what is worth a desktop notification: a new contact request, or a connection that is lost. */
export interface Alerts {
  stateChanged(account: string, state: ConnectionState, before: ConnectionState): void;
  requestsChanged(account: string, requests: readonly ContactRequest[]): void;
  /** How many people wait on this account. */
  waiting(account: string): number;
}

export function createAlerts(bot: string, botName: () => string, emit: (event: HostEvent) => void): Alerts {
  const known = new Map<string, Set<string>>();
  return {
    stateChanged(account, state, before) {
      if (state.kind !== "stopped" && !(state.kind === "waiting" && before.kind === "online")) return;
      emit({
        kind: "alert",
        title: `${botName()} ${state.kind === "stopped" ? "cannot connect" : "lost its connection"} to ${account}`,
        text: state.failure.reason,
        subject: { bot, screen: "accounts", account },
      });
    },
    requestsChanged(account, requests) {
      const [first, ...others] = requests.filter(({ jid }) => !known.get(account)?.has(jid));
      known.set(account, new Set(requests.map(({ jid }) => jid)));
      if (!first) return;
      emit({
        kind: "alert",
        title: `Contact request for ${botName()}`,
        text: others.length > 0 ? `From ${first.jid} and ${others.length} more.` : `From ${first.jid}.`,
        subject: { bot, screen: "contacts", account },
      });
    },
    waiting: (account) => known.get(account)?.size ?? 0,
  };
}
