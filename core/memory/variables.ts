import { isRecord, type Json, type JsonRecord, own, setOwn } from "../json";
import type { Store } from "../store";
import { keyOfOwner, type Owner, ownerOfKey } from "./owner";

// A variable is one row. One that is a table, such as karma by nick, has its size there and a row for each key, so
// that using one key costs the same however many there are. Keys ignore case, and keep their spelling.
const VARIABLES = "variables";
const ENTRIES = "variable-entries";

const MOST_KEYS = 100_000;
const MOST_CHARACTERS = 250_000;
const LONGEST_KEY = 500;

/** A variable's name, then the keys within it. */
export type VariablePath = readonly [name: string, ...keys: string[]];

export interface StoredVariable {
  owner: Owner;
  name: string;
  value: Json;
}

type Entry = [spelling: string, value: Json];

function rowOf(owner: Owner, name: string): string {
  return `${keyOfOwner(owner)}\t${JSON.stringify(name)}`;
}

function entryRowOf(row: string, key: string): string {
  return `${row}\t${JSON.stringify(key.normalize("NFC").toLowerCase())}`;
}

function wholeValue(store: Store, row: string, head: Json): Json {
  return isRecord(head) ? Object.fromEntries(store.list(ENTRIES, `${row}\t`).map(([, entry]) => entry as Entry)) : head;
}

export function readVariable(store: Store, owner: Owner, [name, key, ...deeper]: VariablePath): Json | undefined {
  const row = rowOf(owner, name);
  if (key === undefined) {
    const head = store.get(VARIABLES, row);
    return head === undefined ? undefined : wholeValue(store, row, head);
  }
  const entry = store.get(ENTRIES, entryRowOf(row, key)) as Entry | undefined;
  return deeper.reduce((value, next) => (isRecord(value) ? own(value as JsonRecord, next) : undefined), entry?.[1]);
}

/** As much of `keys` as the store can follow, for a template: the value there, and how many keys that took. */
export function lookUpVariable(store: Store, owner: Owner, keys: string[]): [Json | undefined, number] {
  const [name, key] = keys;
  if (name === undefined) {
    return [Object.fromEntries(listVariables(store, owner).map(({ name, value }) => [name, value])), 0];
  }
  if (key === undefined) return [readVariable(store, owner, [name]), 1];
  const value = readVariable(store, owner, [name, key]);
  if (value !== undefined) return [value, 2];
  const head = store.get(VARIABLES, rowOf(owner, name));
  return isRecord(head) ? [key === "size" ? (head.size as number) : undefined, 2] : [head, 1];
}

/** Those of one owner, or all. */
export function listVariables(store: Store, owner?: Owner): StoredVariable[] {
  return store.list(VARIABLES, owner && `${keyOfOwner(owner)}\t`).map(([row, head]) => {
    const [ownerKey = "", name = ""] = row.split("\t");
    return { owner: ownerOfKey(ownerKey), name: JSON.parse(name), value: wholeValue(store, row, head) };
  });
}

/** Setting it to null forgets it. Past a limit it throws and changes nothing. */
export function setVariable(store: Store, owner: Owner, path: VariablePath, value: Json): void {
  const [name, key, ...deeper] = path;
  const row = rowOf(owner, name);
  if (key === undefined) replace(store, row, name, value);
  else if (deeper.length === 0) setEntry(store, row, name, [key, value]);
  else {
    const before = readVariable(store, owner, [name, key]);
    if (before !== undefined || value !== null) setEntry(store, row, name, [key, placed(before, deeper, value)]);
  }
}

export function forgetVariable(store: Store, owner: Owner, path: VariablePath): void {
  setVariable(store, owner, path, null);
}

function replace(store: Store, row: string, name: string, value: Json): void {
  const entries = isRecord(value) ? (Object.entries(value) as Entry[]) : undefined;
  const rows = new Map(entries?.map((entry) => [entryRowOf(row, entry[0]), entry]));
  checkCount(name, rows.size);
  for (const entry of entries ?? [["", value] as Entry]) checkSize(name, entry);
  store.batch(() => {
    if (isRecord(store.get(VARIABLES, row)))
      for (const [old] of store.list(ENTRIES, `${row}\t`)) store.delete(ENTRIES, old);
    for (const [entryRow, entry] of rows) store.set(ENTRIES, entryRow, entry);
    if (value === null) store.delete(VARIABLES, row);
    else store.set(VARIABLES, row, entries ? { size: rows.size } : value);
  });
}

function setEntry(store: Store, row: string, name: string, entry: Entry): void {
  const head = store.get(VARIABLES, row) ?? { size: 0 };
  if (!isRecord(head)) throw new Error(`“${name}” holds a single value, so it has no place for “${entry[0]}”.`);
  const entryRow = entryRowOf(row, entry[0]);
  const forgetting = entry[1] === null;
  const known = store.get(ENTRIES, entryRow) !== undefined;
  if (forgetting && !known) return;
  const size = Number(head.size) + (forgetting ? 0 : 1) - (known ? 1 : 0);
  checkCount(name, size);
  checkSize(name, entry);
  store.batch(() => {
    if (forgetting) store.delete(ENTRIES, entryRow);
    else store.set(ENTRIES, entryRow, entry);
    if (size === 0) store.delete(VARIABLES, row);
    else if (size !== head.size) store.set(VARIABLES, row, { size });
  });
}

/** `holder` with `value` at `keys`. */
function placed(holder: Json | undefined, [key, ...deeper]: string[], value: Json): Json {
  if (key === undefined) return value;
  const record = { ...(isRecord(holder) ? holder : {}) } as JsonRecord;
  const inner = placed(own(record, key), deeper, value);
  if (inner === null) delete record[key];
  else setOwn(record, key, inner);
  return record;
}

function checkCount(name: string, count: number): void {
  if (count > MOST_KEYS) throw new Error(`“${name}” is at the limit of ${MOST_KEYS.toLocaleString("en")} keys.`);
}

function checkSize(name: string, [key, value]: Entry): void {
  if (key.length > LONGEST_KEY) throw new Error(`A key of “${name}” is past the limit of ${LONGEST_KEY} characters.`);
  if (JSON.stringify(value).length > MOST_CHARACTERS) {
    throw new Error(
      `“${name}” would pass the limit of ${MOST_CHARACTERS.toLocaleString("en")} characters for one value.`,
    );
  }
}
