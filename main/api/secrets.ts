import type { Handlers } from "../../core/api/contract";
import type { secretRequests } from "../../core/api/secrets";
import { own } from "../../core/json";
import type { Host } from "../host/host";

export function secretHandlers({ bots, events }: Host): Handlers<typeof secretRequests> {
  return {
    "secrets.list"({ bot }) {
      const { data, draft } = bots.get(bot);
      return { keeping: data.secrets.keeping(), secrets: data.secrets.list((id) => own(draft.bot.accounts, id)) };
    },
    "secrets.set"({ bot, address, value }) {
      const { data, draft, live } = bots.get(bot);
      data.secrets.set(address, value, "account" in address ? own(draft.bot.accounts, address.account) : undefined);
      if ("name" in address) live?.refresh();
      const connection = "account" in address ? live?.accounts.connections.get(address.account) : undefined;
      if (value && connection?.state.kind === "stopped") connection.start();
      events.changed("secrets", bot);
    },
  };
}
