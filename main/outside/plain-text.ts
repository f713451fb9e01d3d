import { Parser } from "htmlparser2";

const BLOCKS = new Set(
  "p div br hr li ul ol dl dt dd tr td th table h1 h2 h3 h4 h5 h6 blockquote pre figure".split(" "),
);
const INLINE = "a abbr b big cite code del em font i img ins kbd mark q s small span strike strong sub sup tt u";
const UNSEEN = new Set(["script", "style"]);
const TAGS = new Set([...BLOCKS, ...INLINE.split(" "), ...UNSEEN]);
/** Far more than a chat message can hold, and little enough to read quickly whatever is in it. */
const MOST_MARKUP = 50_000;

/** One line, without the control characters that would format or break a chat message. */
export function oneLine(text = ""): string {
  return text.replace(/[\s\p{Cc}]+/gu, " ").trim();
}

export function htmlToText(html = ""): string {
  if (!/[<&]/.test(html)) return oneLine(html);
  let text = "";
  let hidden = false;
  const edge = (name: string, opens: boolean): void => {
    if (UNSEEN.has(name)) hidden = opens;
    if (BLOCKS.has(name)) text += " ";
  };
  new Parser({
    onopentagname: (name) => edge(name, true),
    onclosetag: (name) => edge(name, false),
    ontext(part) {
      if (!hidden) text += part;
    },
  }).end(html.slice(0, MOST_MARKUP));
  return oneLine(text);
}

/**
 * RSS does not say whether a title is HTML. What is closed, carries an attribute or is a line break counts as markup,
 * so “Vec<T>” and “The <p> element” keep their brackets.
 */
export function maybeHtmlToText(whole = ""): string {
  const text = whole.slice(0, MOST_MARKUP);
  const closed = new Set([...text.matchAll(/<\/(\w+)>/g)].map(([, name = ""]) => name.toLowerCase()));
  const escaped = text.replace(/<(?:\/?(\w+)(\s+[\w-]+=)?)?/g, (start, written = "", attribute) => {
    const name = written.toLowerCase();
    const isMarkup = TAGS.has(name) && (closed.has(name) || attribute || name === "br");
    return isMarkup ? start : `&lt;${start.slice(1)}`;
  });
  // HTML would also read the “&copy” of “?a&copy=1” as an entity.
  return htmlToText(escaped.replace(/&(?!#?\w+;)/g, "&amp;"));
}
