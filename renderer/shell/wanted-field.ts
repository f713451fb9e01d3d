import { useEffect } from "react";
import type { Path } from "../../core/problem";
import { useNavigation } from "../stores/navigation";

const TYPABLE = "input, textarea, [contenteditable=true]";
const MOST_FRAMES = 20;

function fieldAt(path: Path): HTMLElement | undefined {
  const holder = document.querySelector<HTMLElement>(`[data-path="${CSS.escape(path.join("/"))}"]`);
  if (!holder || holder.matches(TYPABLE)) return holder ?? undefined;
  return holder.querySelector<HTMLElement>(TYPABLE) ?? holder.querySelector<HTMLElement>("button") ?? undefined;
}

/** Focuses the field that `goTo` or `focusField` asked for once it is drawn, or else the nearest one around it. */
export function useWantedField(): void {
  const wanted = useNavigation((state) => state.wanted);
  useEffect(() => {
    if (!wanted) return undefined;
    let frame = 0;
    const look = (tries: number): void => {
      const around = wanted.map((_, i) => wanted.slice(0, wanted.length - i));
      const field = (tries === 0 ? [wanted] : around).map(fieldAt).find(Boolean);
      if (!field && tries < MOST_FRAMES) {
        frame = requestAnimationFrame(() => look(tries + 1));
        return;
      }
      field?.focus();
      if (field instanceof HTMLInputElement) field.select();
      useNavigation.setState({ wanted: undefined });
    };
    look(0);
    return () => cancelAnimationFrame(frame);
  }, [wanted]);
}
