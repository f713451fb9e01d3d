// xmpp.js ships no types, and those on DefinitelyTyped are stale. This is the part that we use.
// Some of it is internal to the library, which is why its version is pinned.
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
    append(child: Element): void;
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
  };

  export interface Credentials {
    username: string;
    password: string;
    /** With these two, SCRAM does not stretch the password itself. */
    salt?: Uint8Array;
    saltedPassword?: Uint8Array;
  }

  /** The client's side of one SASL exchange. */
  export interface Mechanism {
    name: string;
    clientFirst: boolean;
    challenge(text: string): unknown;
    response(credentials: Credentials): string | Promise<string>;
    /** SCRAM works this out, and then never looks at it. */
    _serverSignature?: Uint8Array;
  }

  export interface SaslFactory {
    _mechs: Array<{ name: string; mech(): Mechanism }>;
    create(names: ["PLAIN" | "SCRAM-SHA-1"]): Mechanism;
  }

  export interface StreamManagement extends EventEmitter {
    enabled: boolean;
    enableSent: boolean;
    /** Of the session, if it can be resumed. */
    id: string | undefined;
    /** How many of the server's stanzas have been handled, and how many of the client's confirmed. */
    inbound: number;
    outbound: number;
    /** What is still unconfirmed, oldest first. */
    outbound_q: Array<{ stanza: Element; stamp: string }>;
    timeout: number;
    requestAckInterval: number;
    requestAckDebounce: number;
  }

  /** Gives the payload of the result, `true` for an empty one, or `false` for `service-unavailable`. */
  type Route = (xmlns: string, name: string, handler: (request: Request) => Element | boolean) => void;
  type Request = { stanza: Element; element: Element };
  type Authenticate = (credentials: Credentials, mechanism: string | undefined) => Promise<void>;

  export interface Client extends EventEmitter {
    status: string;
    timeout: number;
    jid: { toString(): string } | null;
    socket: (Socket & { socket?: Socket }) | null;
    Transport: unknown;
    Parser: new () => Parser;
    reconnect: { stop(): void };
    saslFactory: SaslFactory;
    streamManagement: StreamManagement;
    streamFeatures: {
      use(name: string, xmlns: string, handler: (context: unknown, next: unknown, feature: Element) => unknown): void;
    };
    iqCaller: {
      handlers: Map<string, { reject(error: Error): void }>;
      /** A refusal is an error with the stanza's `<error/>` as its `element`. */
      request(stanza: Element, timeout?: number): Promise<Element>;
    };
    iqCallee: { get: Route; set: Route };
    socketParameters(service: string): object;
    connect(service: string): Promise<void>;
    open(options: { domain: string }): Promise<void>;
    restart(): Promise<void>;
    isStanza(element: Element): boolean;
    send(element: Element): Promise<void>;
    write(text: string): Promise<void>;
    stop(): Promise<void>;
    _findTransport(service: string): unknown;
    _attachSocket(socket: EventEmitter): void;
    _onElement(element: Element): void;
  }

  export function client(options: {
    service?: string;
    domain: string;
    username?: string;
    resource?: string;
    timeout?: number;
    credentials(authenticate: Authenticate, mechanisms: string[]): Promise<void>;
  }): Client;
}
