import { FORMATTING_CODES } from "../language/formatting";

/** A stretch of text in one style. Colours are `#rrggbb`. */
export interface Run {
  text: string;
  /** Where it starts in the text as it was sent, which is what a match's marks count in. */
  start: number;
  bold?: boolean;
  italic?: boolean;
  underline?: boolean;
  strike?: boolean;
  monospace?: boolean;
  reverse?: boolean;
  color?: string;
  background?: string;
  /** Always an http or https address. */
  link?: string;
}

type Style = Omit<Run, "text" | "start" | "link">;

const CODES = new RegExp(FORMATTING_CODES, "g");

const TOGGLES: Record<string, Exclude<keyof Style, "color" | "background">> = {
  "\x02": "bold",
  "\x1d": "italic",
  "\x1f": "underline",
  "\x1e": "strike",
  "\x11": "monospace",
  "\x16": "reverse",
};

// The 99 colours of https://modern.ircdocs.horse/formatting
const PALETTE = `
  ffffff 000000 00007f 009300 ff0000 7f0000 9c009c fc7f00 ffff00 00fc00 009393 00ffff 0000fc ff00ff 7f7f7f d2d2d2
  470000 472100 474700 324700 004700 00472c 004747 002747 000047 2e0047 470047 47002a
  740000 743a00 747400 517400 007400 007449 007474 004074 000074 4b0074 740074 740045
  b50000 b56300 b5b500 7db500 00b500 00b571 00b5b5 0063b5 0000b5 7500b5 b500b5 b5006b
  ff0000 ff8c00 ffff00 b2ff00 00ff00 00ffa0 00ffff 008cff 0000ff a500ff ff00ff ff0098
  ff5959 ffb459 ffff71 cfff60 6fff6f 65ffc9 6dffff 59b4ff 5959ff c459ff ff66ff ff59bc
  ff9c9c ffd39c ffff9c e2ff9c 9cff9c 9cffdb 9cffff 9cd3ff 9c9cff dc9cff ff9cff ff94d3
  000000 131313 282828 363636 4d4d4d 656565 818181 9f9f9f bcbcbc e2e2e2 ffffff`
  .trim()
  .split(/\s+/);

const LINK = /\bhttps?:\/\/[\p{L}\p{N}[][^\s<>"“”\p{Cc}\p{Cf}]*/giu;
const OPENERS: Record<string, string> = { ")": "(", "]": "[", "}": "{" };

function colorOf(code: string): string | undefined {
  const hex = code.length === 6 ? code.toLowerCase() : PALETTE[Number(code)];
  return hex && `#${hex}`;
}

function restyle(style: Style, code: string): Style {
  const toggle = TOGGLES[code];
  if (toggle) return { ...style, [toggle]: !style[toggle] || undefined };
  if (code === "\x0f") return {};
  const [front, back] = code.slice(1).split(",");
  if (!front) return { ...style, color: undefined, background: undefined };
  return { ...style, color: colorOf(front), background: back ? colorOf(back) : style.background };
}

/** Leaves out the punctuation of the sentence around a link, but keeps a bracket that the link itself opened. */
function trimLink(link: string): string {
  const unopened = new Map(
    Object.entries(OPENERS).map(([close, open]) => [close, link.split(close).length - link.split(open).length]),
  );
  let end = link.length;
  for (; ; end--) {
    const last = link.charAt(end - 1);
    const spare = unopened.get(last) ?? 0;
    if (spare > 0) unopened.set(last, spare - 1);
    else if (!/[.,;:!?'’*。，]/.test(last)) return link.slice(0, end);
  }
}

function withLinks(run: Run): Run[] {
  const runs: Run[] = [];
  let done = 0;
  const take = (end: number, link?: string): void => {
    if (end > done)
      runs.push({ ...run, text: run.text.slice(done, end), start: run.start + done, ...(link && { link }) });
    done = end;
  };
  for (const found of run.text.matchAll(LINK)) {
    const link = trimLink(found[0]);
    take(found.index);
    take(found.index + link.length, link);
  }
  take(run.text.length);
  return runs;
}

/** A line of chat as styled runs, with the formatting codes left out. */
export function formatRuns(text: string): Run[] {
  const runs: Run[] = [];
  let style: Style = {};
  let start = 0;
  for (const code of text.matchAll(CODES)) {
    runs.push({ ...style, text: text.slice(start, code.index), start });
    style = restyle(style, code[0]);
    start = code.index + code[0].length;
  }
  runs.push({ ...style, text: text.slice(start), start });
  return runs.flatMap(withLinks);
}
