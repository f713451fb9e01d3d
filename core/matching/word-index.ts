import type { Token } from "../language/tokens";
import { type Bits, createBits, hasBit, setBit } from "./bits";
import type { Budget } from "./budget";
import { addEnding, collectEndings, createEndings, type Endings } from "./endings";
import { GAP, type Skeleton } from "./skeleton";
import { sortFew } from "./sort-few";

/**
 * Finds the few items whose skeleton is in a message, at a cost that follows the message and not the number of items.
 * It may offer an item that does not match, but never misses one that does. Items are numbers, and come back in order.
 */
export interface WordIndex {
  anywhere(tokens: readonly Token[]): readonly number[];
  startingAt(tokens: readonly Token[], at: number, budget: Budget): readonly number[];
}

/**
 * A trie without nodes: a state is the hash of the words that lead to it, and a bit says whether it exists.
 * That is quick to build and small enough to stay in the processor's cache. States that collide cost only a check.
 */
interface Table {
  /** The states after one word. Every word of a message is looked up here, so they are kept apart from the rest. */
  firsts: Bits;
  states: Bits;
  /** The states that are in `ends` or `gaps`. */
  notable: Bits;
  ends: Endings;
  gaps: Set<number>;
}

interface Search {
  tokens: readonly Token[];
  /** The states that were reached in which items may end, perhaps more than once. */
  found: number[] | undefined;
  /** For each gap that was reached, the earliest token from which it has been scanned. */
  scanned: Map<number, number> | undefined;
  /** The states from which a mention was both read and passed over, which would otherwise multiply. */
  forked: Set<number> | undefined;
  steps: number;
}

const ROOT = 1;
const NONE: readonly number[] = [];

function next(state: number, hash: number): number {
  const mixed = Math.imul(state, 0x2c1b3c6d) ^ Math.imul(hash, 0x297a2d39);
  return Math.imul(mixed ^ (mixed >>> 15), 0x45d9f3b) >>> 2;
}

export function createWordIndex(items: ReadonlyArray<readonly Skeleton[]>): WordIndex {
  const table = tableOf(items);
  const always = itemsIn(table, [ROOT], NONE);
  const itemsOf = ({ found }: Search): readonly number[] => (found ? itemsIn(table, found, always) : always);
  const opensWithGap = table.gaps.has(ROOT);
  return {
    anywhere(tokens) {
      const search = searchOf(tokens);
      for (let at = 0; at < tokens.length; at++) read(table, search, ROOT, at);
      if (opensWithGap) scan(table, search, next(ROOT, GAP), 0);
      return itemsOf(search);
    },
    startingAt(tokens, at, budget) {
      const search = searchOf(tokens);
      if (tokens[at]?.isWord === false) read(table, search, ROOT, at);
      follow(table, search, ROOT, at);
      if (opensWithGap) scan(table, search, next(ROOT, GAP), at);
      const items = itemsOf(search);
      budget.spend((search.steps >> 2) + items.length);
      return items;
    },
  };
}

function searchOf(tokens: readonly Token[]): Search {
  return { tokens, found: undefined, scanned: undefined, forked: undefined, steps: 0 };
}

function itemsIn({ ends }: Table, states: readonly number[], always: readonly number[]): readonly number[] {
  const items = always.length > 0 ? always.slice() : [];
  for (const state of states.length > 8 ? new Set(states) : states) collectEndings(ends, state, items);
  if (items.length < 2) return items;
  return sortFew(items, (a, b) => a - b).filter((item, index) => index === 0 || item !== items[index - 1]);
}

function tableOf(items: ReadonlyArray<readonly Skeleton[]>): Table {
  let words = 0;
  let count = 0;
  for (const skeletons of items) {
    count += skeletons.length;
    for (const skeleton of skeletons) words += skeleton.length;
  }
  const [firsts, states, notable] = [createBits(count), createBits(words), createBits(2 * count)];
  const table: Table = { firsts, states, notable, ends: createEndings(count), gaps: new Set() };
  for (let item = items.length - 1; item >= 0; item--)
    for (const skeleton of items[item] as readonly Skeleton[]) add(table, skeleton, item);
  return table;
}

function add({ firsts, states, notable, ends, gaps }: Table, skeleton: Skeleton, item: number): void {
  let state = ROOT;
  for (const hash of skeleton) {
    if (hash === GAP) {
      setBit(notable, state);
      gaps.add(state);
    }
    const bits = state === ROOT ? firsts : states;
    state = next(state, hash);
    setBit(bits, state);
  }
  setBit(notable, state);
  addEnding(ends, state, item);
}

function read(table: Table, search: Search, from: number, at: number): void {
  const { hash, readings } = search.tokens[at] as Token;
  const bits = from === ROOT ? table.firsts : table.states;
  search.steps++;
  for (let index = 0; index < (readings?.length ?? 1); index++) {
    const state = next(from, readings?.[index]?.hash ?? hash);
    if (hasBit(bits, state)) enter(table, search, state, at + 1);
  }
}

function enter(table: Table, search: Search, state: number, at: number): void {
  if (hasBit(table.notable, state)) {
    if (search.found) search.found.push(state);
    else search.found = [state];
    if (table.gaps.size > 0 && table.gaps.has(state)) scan(table, search, next(state, GAP), at);
  }
  follow(table, search, state, at);
}

/** Reads the next word, passing over signs, and both reading and passing over a mention. */
function follow(table: Table, search: Search, state: number, from: number): void {
  for (let at = from; at < search.tokens.length; at++) {
    const { isWord, optional } = search.tokens[at] as Token;
    search.steps++;
    if (isWord && optional) {
      const fork = state * 0x10000 + at;
      search.forked ??= new Set();
      if (search.forked.has(fork)) return;
      search.forked.add(fork);
    }
    if (isWord) read(table, search, state, at);
    if (!optional) return;
  }
}

function scan(table: Table, search: Search, gap: number, from: number): void {
  search.scanned ??= new Map();
  const until = search.scanned.get(gap) ?? search.tokens.length;
  if (from >= until) return;
  search.scanned.set(gap, from);
  for (let at = from; at < until; at++) read(table, search, gap, at);
}
