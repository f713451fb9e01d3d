import { ChevronRight, CircleAlert, CircleCheck, Info, type LucideIcon, TriangleAlert } from "lucide-react";
import { type ReactElement, type ReactNode, useId, useState } from "react";
import { classes } from "./classes";
import "./layout.css";

/** A column with a bar on top. The bar of every pane has the same height, so that they line up. */
export function Pane({
  label,
  head,
  children,
}: {
  label: string;
  head?: ReactNode;
  children: ReactNode;
}): ReactElement {
  return (
    <section className="pane" aria-label={label}>
      {head && <div className="pane-head">{head}</div>}
      {children}
    </section>
  );
}

export function PaneTitle({ children }: { children: ReactNode }): ReactElement {
  return <h2 className="pane-title grow clip">{children}</h2>;
}

/** The pane of a screen's list, with the control that adds to it. */
export function ListPane({
  title,
  add,
  children,
}: {
  title: string;
  add: ReactNode;
  children: ReactNode;
}): ReactElement {
  return (
    <Pane
      label={`List of ${title.toLowerCase()}`}
      head={
        <>
          <PaneTitle>{title}</PaneTitle>
          {add}
        </>
      }
    >
      {children}
    </Pane>
  );
}

/** The scrolling body of an editor: `Section`s in a column of a width that reads well. */
export function Page({ children, wide }: { children: ReactNode; wide?: boolean }): ReactElement {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be reachable by keyboard
    <div className="page" tabIndex={0}>
      <div className={classes("page-column", wide && "wide")}>{children}</div>
    </div>
  );
}

export interface SectionProps {
  title: string;
  /** One sentence under the title. */
  help?: ReactNode;
  /** Small controls at the end of the title's line. */
  tools?: ReactNode;
  children: ReactNode;
}

export function Section({ title, help, tools, children }: SectionProps): ReactElement {
  const id = useId();
  return (
    <fieldset className="stack" aria-labelledby={id}>
      <div className="section-head">
        <h3 id={id}>{title}</h3>
        {tools}
      </div>
      {help && <p className="section-help">{help}</p>}
      {children}
    </fieldset>
  );
}

/** Rare options. `inUse` opens it from the start, so that nothing that is set stays out of sight. */
export function Fold({
  label,
  inUse = false,
  children,
}: {
  label: string;
  inUse?: boolean;
  children: ReactNode;
}): ReactElement {
  const [chosen, setChosen] = useState<boolean>();
  const open = chosen ?? inUse;
  if (inUse && chosen === undefined) setChosen(true);
  return (
    <div className="stack">
      <button type="button" className="fold" aria-expanded={open} onClick={() => setChosen(!open)}>
        <ChevronRight />
        {label}
      </button>
      {open && children}
    </div>
  );
}

/** An empty screen teaches: one sentence, and one button as `children`. */
export function Empty({
  icon: Icon,
  text,
  children,
}: {
  icon: LucideIcon;
  text: string;
  children?: ReactNode;
}): ReactElement {
  return (
    <div className="empty">
      <span className="empty-icon">
        <Icon />
      </span>
      <p>{text}</p>
      {children}
    </div>
  );
}

const CALLOUT_ICONS = { neutral: Info, accent: Info, good: CircleCheck, warn: TriangleAlert, bad: CircleAlert };

export interface CalloutProps {
  tone?: keyof typeof CALLOUT_ICONS;
  children: ReactNode;
  /** Small buttons that deal with it. */
  actions?: ReactNode;
}

export function Callout({ tone = "neutral", children, actions }: CalloutProps): ReactElement {
  const Icon = CALLOUT_ICONS[tone];
  return (
    <div className={`callout tone-${tone}`} role={tone === "bad" ? "alert" : "status"}>
      <Icon />
      <div className="callout-text">{children}</div>
      {actions && <div className="row wrap">{actions}</div>}
    </div>
  );
}

/** `done` runs from 0 to 1. */
export function Progress({ label, done }: { label: string; done: number }): ReactElement {
  return <progress className="progress" aria-label={label} value={done} />;
}
