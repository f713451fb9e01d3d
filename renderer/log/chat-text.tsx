import type { CSSProperties, MouseEvent, ReactElement, ReactNode } from "react";
import { stripFormatting } from "../../core/language/formatting";
import { formatRuns, type Run } from "../../core/log/irc-format";
import type { Mark } from "../../core/matching/matcher";
import { openLink } from "../api/open-link";
import { classes } from "../controls/classes";
import { MarkedText } from "../controls/marked-text";
import { complain } from "../stores/toasts";
import { BEHIND, readableOn } from "./readable";
import "./chat-text.css";

/** Beyond this, a line that changes colour at every letter goes on plainly. */
const MOST_RUNS = 120;
const STYLES = ["bold", "italic", "underline", "strike", "monospace"] as const;

function colorsOf(run: Run): CSSProperties | undefined {
  const [color, background] = run.reverse ? [run.background, run.color ?? "#7f7f7f"] : [run.color, run.background];
  if (background && color) return { color, background: readableOn(color, background) };
  if (background) return { color: readableOn(background, background), background };
  if (!color) return undefined;
  return {
    "--on-light": readableOn(BEHIND.light, color),
    "--on-dark": readableOn(BEHIND.dark, color),
  } as CSSProperties;
}

function marksWithin({ start, text }: Run, marks: readonly Mark[]): Mark[] {
  return marks
    .map((mark) => ({ ...mark, start: Math.max(mark.start - start, 0), end: Math.min(mark.end - start, text.length) }))
    .filter((mark) => mark.start < mark.end);
}

function follow(event: MouseEvent<HTMLAnchorElement>): void {
  event.preventDefault();
  event.stopPropagation();
  openLink(event.currentTarget.href).catch(complain);
}

export interface ChatTextProps {
  text: string;
  marks?: readonly Mark[];
  /** Takes its links out of the order of the Tab key, where there are hundreds. */
  untabbed?: boolean;
}

function RunView({ run, marks = [], untabbed }: { run: Run } & Omit<ChatTextProps, "text">): ReactNode {
  const own = marksWithin(run, marks);
  const words = own.length > 0 ? <MarkedText text={run.text} marks={own} /> : run.text;
  const style = colorsOf(run);
  const look = classes(...STYLES.filter((name) => run[name]).map((name) => `irc-${name}`), style && "irc-color");
  const props = { className: look || undefined, style };
  if (!run.link) return look ? <span {...props}>{words}</span> : words;
  return (
    <a
      href={run.link}
      rel="noreferrer"
      tabIndex={untabbed ? -1 : undefined}
      draggable={false}
      onClick={follow}
      {...props}
    >
      {words}
    </a>
  );
}

/** What someone said, with its IRC formatting, its links and its marked words. */
export function ChatText({ text, ...rest }: ChatTextProps): ReactElement {
  const runs = formatRuns(text);
  const plainFrom = runs[MOST_RUNS]?.start;
  return (
    <span className="said chat-text">
      {runs.slice(0, MOST_RUNS).map((run) => (
        <RunView key={run.start} run={run} {...rest} />
      ))}
      {plainFrom !== undefined && stripFormatting(text.slice(plainFrom))}
    </span>
  );
}
