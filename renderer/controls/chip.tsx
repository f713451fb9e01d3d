import { type LucideIcon, X } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { entityHue, type Tone } from "../styles/tones";
import { classes } from "./classes";
import "./chip.css";

export interface ChipProps {
  children: ReactNode;
  tone?: Tone;
  /** Gives it this entity's colour. */
  entity?: string;
  icon?: LucideIcon;
  /** Shown on pointing at it. */
  hint?: string;
  onClick?(): void;
  remove?: { label: string; run(): void };
}

export function Chip({
  children,
  tone = "neutral",
  entity,
  icon: Icon,
  hint,
  onClick,
  remove,
}: ChipProps): ReactElement {
  return (
    <span className={classes("chip", entity ? entityHue(entity) : `tone-${tone}`)} title={hint}>
      {Icon && <Icon />}
      {onClick ? (
        <button type="button" className="clip" onClick={onClick}>
          {children}
        </button>
      ) : (
        <span className="clip">{children}</span>
      )}
      {remove && (
        <button type="button" className="chip-remove" aria-label={remove.label} onClick={remove.run}>
          <X />
        </button>
      )}
    </span>
  );
}

/** A count that asks for attention. */
export function Badge({ count, tone = "accent" }: { count: number | undefined; tone?: Tone }): ReactElement | null {
  return count ? <span className={`badge tone-${tone}`}>{count > 999 ? "999+" : count}</span> : null;
}

/** A state at a glance. Words nearby, or `label`, must say the same. */
export function Dot({ tone, label }: { tone: Tone; label?: string }): ReactElement {
  return <span className={`dot tone-${tone}`}>{label && <span className="unseen">{label}</span>}</span>;
}
