import type { ReactElement } from "react";
import type { Sheet, SheetOptions } from "../../core/sheets/read";
import { Input } from "../controls/input";
import { Select } from "../controls/select";
import { Checkbox, Segmented } from "../controls/toggles";
import { Field } from "../forms/field";
import { useDraft } from "../stores/draft";

const SEPARATORS = { ",": "Commas", ";": "Semicolons", "\t": "Tabs", "|": "Bars", "": "Nothing" };
const UNICODE = /^utf-/;
const ENCODINGS = {
  "windows-1252": "Western (Windows)",
  macintosh: "Western (Mac)",
  cp850: "Western (DOS)",
  "windows-1250": "Central European (Windows)",
  "iso-8859-2": "Central European (ISO)",
  "windows-1257": "Baltic",
  "windows-1251": "Cyrillic (Windows)",
  "koi8-r": "Cyrillic (KOI8)",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-874": "Thai",
  shift_jis: "Japanese (Shift JIS)",
  "euc-jp": "Japanese (EUC)",
  gb18030: "Simplified Chinese",
  big5: "Traditional Chinese",
  "euc-kr": "Korean",
};

export interface ReadingOptionsProps {
  sheet: Sheet;
  /** Absent for pasted text. */
  encoding: string | undefined;
  onChange(options: SheetOptions): void;
  onEncoding(encoding: string): void;
}

/** The guesses about a sheet's layout, to be corrected. Unicode is recognised, not guessed. */
export function ReadingOptions({ sheet, encoding, onChange, onEncoding }: ReadingOptionsProps): ReactElement {
  return (
    <>
      <Field label="Separated by">
        <Select<string>
          fit
          label="Separated by"
          value={sheet.separator}
          options={SEPARATORS}
          onChange={(separator) => onChange({ separator })}
        />
      </Field>
      {encoding && (
        <Field label="Encoding">
          {UNICODE.test(encoding) ? (
            <span className="toggle">{encoding.toUpperCase()}</span>
          ) : (
            <Select<string> fit label="Encoding" value={encoding} options={ENCODINGS} onChange={onEncoding} />
          )}
        </Field>
      )}
      <Field label="Header">
        <Checkbox
          label="It has a header"
          value={sheet.header !== undefined}
          onChange={(header) => onChange({ header })}
        />
      </Field>
    </>
  );
}

/** Where a sheet's entries go. `entity` is empty for a new one, which gets `newName`. */
export interface Destination {
  entity: string;
  newName: string;
  how: "append" | "replace";
}

export function DestinationOptions({
  to,
  onChange,
}: {
  to: Destination;
  onChange(to: Destination): void;
}): ReactElement {
  const names = Object.keys(useDraft((bot) => bot.entities) ?? {});
  return (
    <>
      <Field label="Entity">
        <Select<string>
          fit
          label="Entity"
          value={to.entity}
          options={[["", "A new one"], ...names.map((name) => [name, name] as const)]}
          onChange={(entity) => onChange({ ...to, entity })}
        />
      </Field>
      {to.entity === "" ? (
        <Field label="Its name">
          <Input label="Its name" value={to.newName} onChange={(newName) => onChange({ ...to, newName })} />
        </Field>
      ) : (
        <Field label="Its entries">
          <Segmented
            label="Its entries"
            options={{ append: "Add to them", replace: "Replace them" }}
            value={to.how}
            onChange={(how) => onChange({ ...to, how })}
          />
        </Field>
      )}
    </>
  );
}
