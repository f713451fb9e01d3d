import type { ConnectionState } from "../../core/accounts/state";
import type { ContactRequest } from "../../core/roster/contact";

/** Decides what is worth a desktop notification: a new contact request, or a connection that is lost. */
export interface Alerts {
  stateChanged(account: string, state: ConnectionState, before: ConnectionState): void;
  requestsChanged(account: string, requests: readonly ContactRequest[]): void;
  /** How many people wait on this account. */
  waiting(account: string): number;
}

export function createAlerts(botName: () => string, alert: (title: string, text: string) => void): Alerts {
  const known = new Map<string, Set<string>>();
  return {
    stateChanged(account, state, before) {
      if (state.kind === "stopped") alert(`${botName()} cannot connect to ${account}`, state.failure.reason);
      if (state.kind === "waiting" && before.kind === "online")
        alert(`${botName()} lost its connection to ${account}`, state.failure.reason);
    },
    requestsChanged(account, requests) {
      const [first, ...others] = requests.filter(({ jid }) => !known.get(account)?.has(jid));
      known.set(account, new Set(requests.map(({ jid }) => jid)));
      if (first)
        alert(
          `Contact request for ${botName()}`,
          others.length > 0 ? `From ${first.jid} and ${others.length} more.` : `From ${first.jid}.`,
        );
    },
    waiting: (account) => known.get(account)?.size ?? 0,
  };
}
