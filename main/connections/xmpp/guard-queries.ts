import { type Client, type Element, xml } from "@xmpp/client";
import { intercept } from "./client";
import { NS } from "./namespaces";

export interface QueryRules {
  /** For a result or an error. */
  isFromWhomAsked(iq: Element): boolean;
  /** For a request. */
  isWelcome(iq: Element): boolean;
}

/** Mends the IQ caller and callee of xmpp.js. */
export function guardQueries(xmpp: Client, { isFromWhomAsked, isWelcome }: QueryRules): void {
  intercept(xmpp, (element, pass) => {
    if (element.name !== "iq") return pass(element);
    if (!isReply(element)) {
      // Trap: it answers anyone's ping or bad request, which shows that the bot is online. To a request that it does
      // not know, it says what a server says for a client that is not there (RFC 6121, section 8.5.3.2.3).
      if (!isWelcome(element)) element.children = [xml("unknown")];
      return pass(element);
    }
    // Trap: it takes a reply by its id alone, so anyone who learns that could answer in another's name.
    if (!isFromWhomAsked(element)) return;
    // Trap: it throws on an error that names no condition, and leaves the request waiting.
    if (element.attrs.type === "error" && !element.getChild("error")?.getChildElements().length)
      element.children = [xml("error", {}, xml("undefined-condition", { xmlns: NS.stanzaErrors }))];
    pass(element);
  });

  // Trap: its refusal repeats the request, however large or deep that is.
  const send = xmpp.send.bind(xmpp);
  xmpp.send = (element) => {
    if (element.name === "iq" && element.attrs.type === "error") element.children = element.children.slice(-1);
    return send(element);
  };
}

/** Trap: its requests, and their timers, outlive the socket. */
export function abandonRequests({ handlers }: Client["iqCaller"]): void {
  for (const { reject } of handlers.values()) reject(new Error("The connection was lost before the server answered."));
}

export function isReply({ name, attrs }: Element): boolean {
  return name === "iq" && (attrs.type === "result" || attrs.type === "error");
}
