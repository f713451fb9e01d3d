import { DIGITS, nextOf, type Piece, pieceAt } from "./piece";

export interface Parse<T> {
  value: T;
  next: Piece;
}

/** A part of a grammar. It finds every way to read the text, and knows how each of them can start. */
export interface Rule<T> {
  /** The keys of the pieces that it can take first. */
  starts: ReadonlySet<string>;
  /** The keys of all the words that it knows. */
  vocabulary: ReadonlySet<string>;
  /** Whether it can succeed without taking any. */
  empty: boolean;
  read(at: Piece): readonly Parse<T>[];
}

type ValuesOf<Rules extends readonly unknown[]> = {
  -readonly [Index in keyof Rules]: Rules[Index] extends Rule<infer T> ? T : never;
};

const NONE: readonly never[] = [];

interface Branch<T> {
  leaf?: { value: T };
  branches: Map<string, Branch<T>>;
}

/** Spellings with their values: `{ "tomorrow|tmrw": 1 }`. Case and spacing make no difference. */
export function words<T>(table: Readonly<Record<string, T>>): Rule<T> {
  const root: Branch<T> = { branches: new Map() };
  const vocabulary = new Set<string>();
  for (const [spellings, value] of Object.entries(table)) {
    for (const spelling of spellings.split("|")) branchFor(root, spelling, vocabulary).leaf = { value };
  }
  return {
    starts: new Set(root.branches.keys()),
    vocabulary,
    empty: false,
    read(at) {
      const parses: Parse<T>[] = [];
      let next = at;
      for (let branch = root.branches.get(next.key); branch; branch = branch.branches.get(next.key)) {
        next = nextOf(next);
        if (branch.leaf) parses.push({ value: branch.leaf.value, next });
      }
      return parses;
    },
  };
}

/** Spellings that carry no value: `word("and|&")`. */
export function word(spellings: string): Rule<true> {
  return words<true>({ [spellings]: true });
}

/** Spellings that count up from `first`. */
export function counted(first: number, spellings: readonly string[]): Rule<number> {
  return words(Object.fromEntries(spellings.map((spelling, index) => [spelling, first + index])));
}

/** A sticky expression that starts with a digit, or with one of `starts`. No value means no reading. */
export function pattern<T>(sticky: RegExp, build: (...groups: string[]) => T | undefined, starts = [DIGITS]): Rule<T> {
  return {
    starts: new Set(starts),
    vocabulary: new Set(starts),
    empty: false,
    read({ source, start }) {
      sticky.lastIndex = start;
      const match = sticky.exec(source);
      const value = match ? build(...match) : undefined;
      return match && value !== undefined ? [{ value, next: pieceAt(source, start + match[0].length) }] : NONE;
    },
  };
}

/** Takes nothing, but needs a sticky expression to match where the last piece ended. It may look both ways. */
export function where(sticky: RegExp): Rule<true> {
  return {
    starts: new Set(),
    vocabulary: new Set(),
    empty: true,
    read(at) {
      sticky.lastIndex = at.after;
      return sticky.test(at.source) ? [{ value: true, next: at }] : NONE;
    },
  };
}

/** The rule, with no space before it. */
export function glued<T>(rule: Rule<T>): Rule<T> {
  return { ...rule, read: (at) => (at.start === at.after ? rule.read(at) : NONE) };
}

export function optional<T>(rule: Rule<T>): Rule<T | undefined> {
  return { ...rule, empty: true, read: (at) => [...attempt(rule, at), { value: undefined, next: at }] };
}

export function either<T>(...rules: ReadonlyArray<Rule<T>>): Rule<T> {
  const starts = new Set(rules.flatMap((rule) => [...rule.starts]));
  const empties = rules.filter((rule) => rule.empty);
  const fitting = new Map([...starts].map((key) => [key, rules.filter((rule) => rule.empty || rule.starts.has(key))]));
  return {
    starts,
    vocabulary: vocabularyOf(rules),
    empty: empties.length > 0,
    read(at) {
      const parses: Parse<T>[] = [];
      for (const rule of fitting.get(at.key) ?? empties) for (const parse of rule.read(at)) parses.push(parse);
      return parses;
    },
  };
}

/** One rule after another. No value means no reading. */
export function sequence<Rules extends readonly [Rule<unknown>, ...Rule<unknown>[]], T>(
  rules: Rules,
  build: (...values: ValuesOf<Rules>) => T | undefined,
): Rule<T> {
  const firstSolid = rules.findIndex((rule) => !rule.empty);
  const leading = firstSolid < 0 ? rules : rules.slice(0, firstSolid + 1);

  function walk(index: number, at: Piece, values: unknown[], parses: Parse<T>[]): Parse<T>[] {
    const rule = rules[index];
    if (!rule) {
      const value = build(...(values as ValuesOf<Rules>));
      if (value !== undefined) parses.push({ value, next: at });
      return parses;
    }
    for (const parse of attempt(rule, at)) {
      values[index] = parse.value;
      walk(index + 1, parse.next, values, parses);
    }
    return parses;
  }

  return {
    starts: new Set(leading.flatMap((rule) => [...rule.starts])),
    vocabulary: vocabularyOf(rules),
    empty: firstSolid < 0,
    read: (at) => walk(0, at, [], []),
  };
}

export function attempt<T>(rule: Rule<T>, at: Piece): readonly Parse<T>[] {
  return rule.empty || rule.starts.has(at.key) ? rule.read(at) : NONE;
}

/** Parts in order of falling `size`, as in "1 hour, 5 minutes and 3 seconds". The order is what bounds the work. */
export function descending<T extends { size: number }>(part: Rule<T>, between: Rule<unknown>): Rule<T[]> {
  const further = sequence([optional(between), part], (_, value) => value);

  function extend(rule: Rule<T>, at: Piece, parts: T[], parses: Parse<T[]>[]): Parse<T[]>[] {
    const below = parts.at(-1)?.size ?? Number.POSITIVE_INFINITY;
    for (const { value, next } of attempt(rule, at)) {
      if (value.size >= below) continue;
      const longer = [...parts, value];
      extend(further, next, longer, parses).push({ value: longer, next });
    }
    return parses;
  }

  return { ...part, vocabulary: further.vocabulary, read: (at) => extend(part, at, [], []) };
}

/** For a costly rule that several others start with: it is read once at each piece. */
export function shared<T>(rule: Rule<T>): Rule<T> {
  return {
    ...rule,
    read(at) {
      if (at.kept?.rule !== rule) at.kept = { rule, parses: rule.read(at) };
      return at.kept.parses as readonly Parse<T>[];
    },
  };
}

function vocabularyOf(rules: ReadonlyArray<Rule<unknown>>): Set<string> {
  return new Set(rules.flatMap((rule) => [...rule.vocabulary]));
}

function branchFor<T>(root: Branch<T>, spelling: string, vocabulary: Set<string>): Branch<T> {
  let branch = root;
  for (let piece = pieceAt(spelling, 0); piece.key; piece = nextOf(piece)) {
    const child = branch.branches.get(piece.key) ?? { branches: new Map() };
    branch.branches.set(piece.key, child);
    vocabulary.add(piece.key);
    branch = child;
  }
  return branch;
}
