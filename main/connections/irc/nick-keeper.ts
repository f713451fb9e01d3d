import { isNick } from "../../../core/accounts/irc-names";
import { createBucket } from "../bucket";
import type { Wire } from "./wire";

export interface NickKeeper {
  /** The wanted nick may have changed. */
  refresh(): void;
}

const CHECK_EVERY = 30_000;
/** Services that take the nick away each time must not be raced. */
const CLAIMS = { burst: 4, perSecond: 1000 / CHECK_EVERY };

/** Takes the wanted nick as soon as it is free. */
export function keepNick(wire: Wire, wantedNick: () => string): NickKeeper {
  const { host, self, network } = wire;
  const claims = createBucket(() => CLAIMS);
  let monitored: string | undefined;
  let aim = wanted();

  function wanted(): string {
    // A nick that is being edited may be no nick at all for a while.
    return isNick(wantedNick()) ? wantedNick().slice(0, Number(network.supports("NICKLEN")) || undefined) : self.nick;
  }
  const missing = (): boolean => !wire.same(self.nick, wanted());
  const named = (list: string): boolean => list.split(/[ ,]/).some((nick) => wire.same(nick, wanted()));

  function claim(): void {
    if (claims.wait(host.clock.now()) > 0) return;
    claims.take(host.clock.now());
    wire.write(`NICK ${wanted()}`);
  }

  function monitor(): void {
    const next = missing() && network.supports("MONITOR") ? wanted() : undefined;
    if (next === monitored) return;
    if (monitored) wire.write(`MONITOR - ${monitored}`);
    if (next) wire.write(`MONITOR + ${next}`);
    monitored = next;
  }

  function check(): void {
    if (missing()) wire.write(`ISON ${wanted()}`);
    wire.after(CHECK_EVERY, check);
  }

  wire.onLine(({ command, nick, text, own, params }) => {
    if (own && command === "NICK") {
      monitor();
      host.changed("state");
    } else if (missing()) {
      const left = command === "QUIT" || (command === "NICK" && !wire.same(params[0], nick));
      if ((left && named(nick)) || (command === "731" && named(text)) || (command === "303" && !named(text))) claim();
    }
  });
  if (missing()) host.warn(`The nick ${aim} is taken. The bot answers to ${self.nick} until it is free.`);
  monitor();
  wire.after(CHECK_EVERY, check);

  return {
    refresh() {
      if (aim === wanted()) return;
      aim = wanted();
      if (self.nick !== aim) claim();
      monitor();
    },
  };
}
