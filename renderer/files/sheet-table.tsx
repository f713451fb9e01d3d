import type { ReactElement } from "react";
import { counted } from "../../core/counted";
import type { Skipped } from "../../core/sheets/convert";
import type { Sheet } from "../../core/sheets/read";
import { type Purpose, ROLES, type Role } from "../../core/sheets/roles";
import { classes } from "../controls/classes";
import { Select } from "../controls/select";

const ROWS_SHOWN = 50;
const LONGEST_CELL = 300;
const OFFERED: Record<Purpose, Role[]> = {
  entries: ["entry", "synonyms", "value", "ignore"],
  answers: ["question", "answer", "id", "group", "ignore"],
};

export interface SheetTableProps {
  sheet: Sheet;
  skipped: readonly Skipped[];
  onRoles(roles: Role[]): void;
}

/** The first rows of a sheet, under a choice of what each column holds. */
export function SheetTable({ sheet, skipped, onRoles }: SheetTableProps): ReactElement {
  const { purpose, header, roles, rows, rowNumbers } = sheet;
  const options = OFFERED[purpose].map((role) => [role, ROLES[role]] as const);
  const columns = roles.map((role, index) => ({ role, index, name: header?.[index] || `Column ${index + 1}` }));
  const skippedRows = new Set(skipped.map(({ row }) => row));
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be reachable by keyboard
    <div className="sheet" tabIndex={0}>
      <table aria-label="Preview">
        <thead>
          <tr>
            <th scope="col">Row</th>
            {columns.map(({ role, index, name }) => (
              <th key={index} scope="col">
                <p className="clip">{name}</p>
                <Select
                  label={`${name} holds`}
                  value={role}
                  options={options}
                  onChange={(chosen) => onRoles(roles.map((old, at) => (at === index ? chosen : old)))}
                />
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rowNumbers.slice(0, ROWS_SHOWN).map((number, at) => (
            <tr key={number} className={classes(skippedRows.has(number) && "skipped")}>
              <th scope="row">{number}</th>
              {columns.map(({ role, index }) => (
                <td key={index} className={classes("clip", role === "ignore" && "ignored")} dir="auto">
                  {rows[at]?.[index]?.slice(0, LONGEST_CELL)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > ROWS_SHOWN && (
        <p className="soft list-note">And {counted(rows.length - ROWS_SHOWN, "more row")}.</p>
      )}
    </div>
  );
}
