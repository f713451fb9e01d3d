import { EventEmitter } from "node:events";
import { Client, type IrcMessage, type ModeChange, type Network } from "irc-framework";
import type { Credentials } from "./credentials";
import { foldBy, mendSupport } from "./isupport";
import { STANDARD_REPLIES } from "./standard-replies";

/** irc-framework, which opens the login, agrees on capabilities, speaks SASL and learns the server's rules. */
export interface Negotiator {
  readonly network: Network;
  begin(credentials: Credentials): void;
  read(message: IrcMessage, line: string): void;
  fold(name: string): string;
  modes(modes: string, params: string[]): ModeChange[];
}

/** It sees nothing else, so it neither answers behind the outbox's back nor piles up what it is not asked for. */
const ITS_BUSINESS = /^(CAP|AUTHENTICATE|001|90[0-7])$/;

export function createNegotiator(write: (line: string) => void): Negotiator {
  const client = new Client();
  client.requestCap(STANDARD_REPLIES);
  let feed: (line: string) => void = () => {};

  // The socket is ours, since the library's own can neither pin a certificate nor decode line by line.
  class Transport extends EventEmitter {
    connect(): void {
      feed = (line) => void this.emit("line", line);
      this.emit("open");
    }
    writeLine(line: string): void {
      // It answers CAP NEW with a request even when it wants nothing.
      if (line !== "CAP REQ :") write(line);
    }
    setEncoding(): boolean {
      return true;
    }
  }

  return {
    network: client.network,
    begin({ nick, user, realName, serverPassword, login }) {
      const plain = login.kind === "password" && login.sasl;
      client.connect({
        transport: Transport,
        nick,
        username: user,
        gecos: realName,
        password: serverPassword,
        account: plain ? { account: login.account, password: login.password } : {},
        sasl_mechanism: login.kind === "certificate" ? "EXTERNAL" : undefined,
        auto_reconnect: false,
        enable_chghost: true,
        enable_echomessage: true,
        ping_interval: 0,
        ping_timeout: 0,
      });
    },
    read(message, line) {
      if (message.command === "005") feed(mendSupport(message, client.network));
      else if (ITS_BUSINESS.test(message.command)) feed(line);
    },
    fold: (name) => foldBy(client.network.supports("CASEMAPPING"), name),
    modes: (modes, params) => client.command_handler.parseModeList(modes, params),
  };
}
