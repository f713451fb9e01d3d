import type { Json, JsonRecord } from "../../json";
import { resolveReference } from "../../memory/reference";
import { readVariable, setVariable } from "../../memory/variables";
import { show } from "../../templates/show";
import type { Run } from "../run";
import { brief } from "../summary";

/** The value of a field. A form holds only text, so a number, true or false written out counts as one. */
export function typedValue(written: Json, run: Run): Json {
  if (written === "true" || written === "false") return written === "true";
  const isNumber = typeof written === "string" && /^-?\d/.test(written) && String(Number(written)) === written;
  return isNumber ? Number(written) : run.value(written);
}

/** Gives each variable, in order, what `combine` makes of its value and of what it held. */
export function assign(
  pairs: JsonRecord,
  run: Run,
  combine: (value: Json, held: () => Json | undefined, name: string) => Json,
): void {
  const { store } = run.ports;
  for (const [name, written] of Object.entries(pairs)) {
    const [owner, path] = resolveReference(name, run.scene, run.scope);
    setVariable(
      store,
      owner,
      path,
      combine(typedValue(written, run), () => readVariable(store, owner, path), name),
    );
  }
}

export function briefPairs(pairs: JsonRecord | undefined, word: (name: string, value: string) => string): string {
  return (
    Object.entries(pairs ?? {})
      .map(([name, value]) => word(name, brief(show(value))))
      .join(", ") || "…"
  );
}
