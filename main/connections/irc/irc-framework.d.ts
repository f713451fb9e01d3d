// The package ships no types. This is the part of it that Earshot uses.
declare module "irc-framework" {
  import type { EventEmitter } from "node:events";

  export interface IrcMessage {
    tags: Record<string, string | true | undefined>;
    /** Empty when a server sent it. */
    nick: string;
    ident: string;
    hostname: string;
    command: string;
    params: string[];
  }

  /** Emits `open`, `line` and `close`. */
  export interface Transport extends EventEmitter {
    connect(): void;
    writeLine(line: string): void;
    setEncoding(encoding: string): boolean;
  }

  export interface ClientOptions {
    transport: new () => Transport;
    nick: string;
    username: string;
    gecos: string;
    /** The server password. */
    password?: string;
    /** For SASL PLAIN. Left out altogether, `password` would be tried in its place. */
    account: { account?: string; password?: string };
    sasl_mechanism?: "EXTERNAL";
    auto_reconnect: boolean;
    enable_chghost: boolean;
    enable_echomessage: boolean;
    ping_interval: number;
    ping_timeout: number;
  }

  export interface Network {
    cap: { isEnabled(name: string): boolean };
    options: { PREFIX: Array<{ symbol: string; mode: string }> };
    supports(token: string): unknown;
    isChannelName(name: string): boolean;
    /** `@#ops` as `#ops` and `@`. */
    extractTargetGroup(target: string): { target: string; target_group: string } | null;
  }

  export interface ModeChange {
    /** Such as `+o`. */
    mode: string;
    param?: string | null;
  }

  export class Client {
    network: Network;
    command_handler: { parseModeList(modes: string, params: string[]): ModeChange[] };
    requestCap(names: string[]): void;
    connect(options: ClientOptions): void;
  }

  export function ircLineParser(line: string): IrcMessage;
}
