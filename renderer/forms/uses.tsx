import { type ReactElement, useMemo } from "react";
import { type Use, type UsedKind, usesOf } from "../../core/edit/references";
import { Chip } from "../controls/chip";
import { useSettled } from "../controls/use-settled";
import { useDraft } from "../stores/draft";
import { goToPath } from "../stores/places";

const MOST_SHOWN = 40;

/** Every text in the draft that names this thing. It follows the typing at a distance. */
export function useUsesOf(kind: UsedKind, name: string): Use[] {
  const bot = useSettled(useDraft((draft) => draft));
  return useMemo(() => usesOf(bot, kind, name), [bot, kind, name]);
}

/** The listeners and other things that hold these uses, as chips that lead there. */
export function UseChips({ uses }: { uses: readonly Use[] }): ReactElement {
  const owners = [
    ...new Map(
      uses.map((use) => [use.owner.kind === "listener" ? use.owner.name : `${use.owner.kind} ${use.owner.name}`, use]),
    ),
  ];
  return (
    <div className="row wrap">
      {owners.slice(0, MOST_SHOWN).map(([label, { path }]) => (
        <Chip key={label} onClick={() => goToPath(path)}>
          {label}
        </Chip>
      ))}
      {owners.length > MOST_SHOWN && <span className="soft small">and {owners.length - MOST_SHOWN} more</span>}
    </div>
  );
}
