// xmpp.js ships no types, and those on DefinitelyTyped are stale. This is the part that we use.
declare module "@xmpp/client" {
  import type { EventEmitter } from "node:events";
  import type { Socket } from "node:net";

  export type Attributes = Record<string, string | undefined>;
  export type Child = Element | string | undefined | false | Child[];

  export interface Element {
    name: string;
    attrs: Attributes;
    children: Array<Element | string>;
    is(name: string, xmlns?: string): boolean;
    /** Without its prefix. */
    getName(): string;
    getNS(): string | undefined;
    getChild(name: string, xmlns?: string): Element | undefined;
    getChildren(name: string, xmlns?: string): Element[];
    getChildElements(): Element[];
    getChildText(name: string, xmlns?: string): string | null;
    text(): string;
    toString(): string;
  }

  export interface Parser {
    on(event: "start" | "element" | "end", listener: (element: Element) => void): this;
    on(event: "error", listener: (error: Error) => void): this;
    write(text: string): void;
  }

  export const xml: {
    (name: string, attrs?: Attributes, ...children: Child[]): Element;
    Parser: new () => Parser;
    escapeXML(text: string): string;
  };

  type Authenticate = (credentials: { username: string; password: string }, mechanism: string) => Promise<void>;

  export interface Client extends EventEmitter {
    socket: (Socket & { socket?: Socket }) | null;
    reconnect: { stop(): void };
    iqCaller: { request(stanza: Element, timeout?: number): Promise<Element> };
    iqCallee: { set(xmlns: string, name: string, handler: () => boolean): void };
    socketParameters(service: string): object;
    connect(service: string): Promise<void>;
    open(options: { domain: string }): Promise<void>;
    send(stanza: Element): Promise<void>;
    stop(): Promise<void>;
  }

  export function client(options: {
    service: string;
    domain: string;
    resource: string;
    timeout: number;
    credentials(authenticate: Authenticate): Promise<void>;
  }): Client;
}
