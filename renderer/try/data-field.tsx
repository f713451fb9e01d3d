import type { ReactElement } from "react";
import type { Json } from "../../core/json";
import { readData } from "../../core/notifiers/data";
import { Button } from "../controls/button";
import { ValueField } from "../forms/value-field";

const MOST_DRAWN = 40;

function countParts(value: Json): number {
  if (typeof value !== "object" || value === null) return 1;
  return Object.values(value).reduce<number>((sum, inner) => sum + countParts(inner), 0);
}

/** What to fire with. A pasted example of what other software sends is taken apart, as it would be on arriving. */
export function DataField({ value, onChange }: { value: Json; onChange(value: Json): void }): ReactElement {
  const parts = countParts(value);
  return (
    <>
      {parts > MOST_DRAWN ? (
        <p className="soft">An example with {parts} parts, too many to change here.</p>
      ) : (
        <div className="fire-data">
          <ValueField
            label="Data"
            placeholder="Text, or paste an example of what is sent"
            value={value}
            onChange={(next) => onChange(typeof next === "string" && /^\s*[{[]/.test(next) ? readData(next) : next)}
          />
        </div>
      )}
      {typeof value === "object" && (
        <Button look="quiet" small className="start" onClick={() => onChange("")}>
          Use another example
        </Button>
      )}
    </>
  );
}
