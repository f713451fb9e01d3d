import type { Element } from "@xmpp/client";

const MEANINGS = new Map([
  ["bad-request", "the request was not understood"],
  ["conflict", "that name is taken"],
  ["feature-not-implemented", "the server cannot do that"],
  ["forbidden", "the bot is not allowed to"],
  ["gone", "that address is no longer in use"],
  ["item-not-found", "it was not found"],
  ["jid-malformed", "that is not a valid address"],
  ["not-acceptable", "it was not accepted"],
  ["not-allowed", "that is not allowed"],
  ["not-authorized", "the bot is not allowed to"],
  ["policy-violation", "it breaks a rule of the server"],
  ["remote-server-not-found", "that server cannot be reached"],
  ["remote-server-timeout", "that server does not answer"],
  ["resource-constraint", "the server is too busy"],
  ["service-unavailable", "there is no such address, or it takes nothing now"],
]);

const LONGEST_TEXT = 200;

/** A stanza, stream or SASL error (RFC 6120, sections 8.3, 4.9 and 6.5). Its message is a clause in plain words. */
export class Refusal extends Error {
  readonly condition: string;
  /** What the condition's element holds, such as the host of a redirect. */
  readonly detail: string;

  /** Takes the error element itself, or a stanza that holds one. */
  constructor(element: Element) {
    const error = element.getChild("error") ?? element;
    const cause = error.getChildElements().find((child) => !child.is("text"));
    const condition = cause?.getName() ?? "undefined-condition";
    const text = error.getChildText("text")?.slice(0, LONGEST_TEXT);
    super(`${MEANINGS.get(condition) ?? condition.replaceAll("-", " ")}${text ? ` (“${text}”)` : ""}`);
    this.condition = condition;
    this.detail = cause?.text() ?? "";
  }
}

/** An error of xmpp.js as a `Refusal`, if it is one. */
export function asRefusal(error: unknown): unknown {
  return error instanceof Error && "element" in error ? new Refusal(error.element as Element) : error;
}
