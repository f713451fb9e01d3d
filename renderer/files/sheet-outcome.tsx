import type { ReactNode } from "react";
import { counted } from "../../core/counted";
import type { SheetPlan } from "../../core/sheets/plan";
import type { Sheet } from "../../core/sheets/read";
import { Fold } from "../controls/layout";
import { someOf } from "./wording";

const MOST_SHOWN = 200;

/** "12 new entries and 3 there already". */
export function outcomeOf(plan: SheetPlan): string {
  if (plan.purpose === "answers") return counted(plan.ids.length, "new listener");
  const others = [
    plan.extended > 0 && `${plan.extended.toLocaleString("en")} with more ways to say it`,
    plan.known > 0 && `${plan.known.toLocaleString("en")} there already`,
  ];
  return someOf([counted(plan.added, "new entry", "new entries"), ...others.filter((one) => one !== false)]);
}

/** Whatever of a sheet is not imported, and why. */
export function LeftOut({ sheet, plan }: { sheet: Sheet; plan: SheetPlan | undefined }): ReactNode {
  const skipped = plan?.skipped ?? [];
  const clashes = plan?.purpose === "entries" ? plan.clashes.map((phrase) => `“${phrase}”`) : [];
  const notes = [
    ...(sheet.title.length > 0 ? [`Left out as a title: “${sheet.title.join(" ").slice(0, 200)}”`] : []),
    ...(clashes.length > 0 ? [`Left out, as the entity has another meaning for each: ${someOf(clashes)}.`] : []),
    ...sheet.notes,
  ];
  if (notes.length + skipped.length === 0) return null;
  const rows = new Set(skipped.map(({ row }) => row)).size;
  const lines = new Set(skipped.slice(0, MOST_SHOWN).map(({ row, reason }) => `Row ${row}: ${reason}`));
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be reachable by keyboard
    <div className="stack tight small left-out" tabIndex={0}>
      {notes.map((note) => (
        <p key={note} className="soft said">
          {note}
        </p>
      ))}
      {rows > 0 && (
        <Fold label={`${counted(rows, "row")} skipped, wholly or in part`} inUse>
          <ul aria-label="Skipped rows">
            {[...lines].map((line) => (
              <li key={line} className="said">
                {line}
              </li>
            ))}
            {skipped.length > MOST_SHOWN && <li>And {(skipped.length - MOST_SHOWN).toLocaleString("en")} more.</li>}
          </ul>
        </Fold>
      )}
    </div>
  );
}
