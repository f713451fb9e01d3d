import type { Element } from "@xmpp/client";

// XML 1.0, section 2.2. One such character, a lone surrogate included, makes the server end the stream.
const NOT_XML = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;
const SECRET_TEXT = /(<(?:[\w-]+:)?(?:auth|challenge|response|success|password)(?: [^>]*[^/])?>)[^<]+/g;
const SECRET_ATTRIBUTE = /( password=")[^"]*/g;
const HAS_PASSWORD = /<password[ >]| password="/;
const BODY = /(<body(?: [^>]*[^/])?>)[^<]+/g;
const MASK = "********";

export function keepXmlCharacters(text: string): string {
  return text.replace(NOT_XML, "");
}

/** For the raw protocol view: without the login exchange and the passwords of rooms. */
export function masked(text: string): string {
  // ejabberd repeats the password of an invitation in its body.
  const shown = HAS_PASSWORD.test(text) ? text.replace(BODY, `$1${MASK}`) : text;
  return shown.replace(SECRET_TEXT, `$1${MASK}`).replace(SECRET_ATTRIBUTE, `$1${MASK}`);
}

export function showMasked(element: Element): string {
  try {
    return masked(element.toString());
  } catch {
    // Anyone can send a stanza that is nested deeper than the stack.
    return `<${element.name}> (nested too deeply to show)`;
  }
}
