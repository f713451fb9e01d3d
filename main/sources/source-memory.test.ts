import { expect, test } from "vitest";
import { createMemoryStore } from "../../core/store";
import { openSourceMemory, REMEMBERED } from "./source-memory";

const source = { feed: "https://example.org/feed.xml" };
const items = (...keys: string[]) => keys.map((key) => ({ keys: [key], what: key, item: {} }));
const batch = (round: number) => items(...Array.from({ length: 500 }, (_, n) => `${round}.${n}`));

test("stays bounded, forgetting first what has been gone longest", () => {
  const store = createMemoryStore();
  let memory = openSourceMemory(store, "news", source);
  for (let round = 0; round < 50; round++) {
    if (round === 30) memory = openSourceMemory(store, "news", source);
    const pinned = round < 45 ? items("pinned") : [];
    expect(memory.sift([...pinned, ...batch(round)])).toHaveLength(round === 0 ? 501 : 500);
  }
  expect(store.list("source-items")).toHaveLength(REMEMBERED + 500);
  const heard = openSourceMemory(store, "news", source).sift(items("pinned", "35.0", "0.0"));
  expect(heard).toEqual(items("0.0"));
});

test("writes nothing while nothing changes, and loses nothing when the disk fails", () => {
  const store = createMemoryStore();
  const { set } = store;
  const memory = openSourceMemory(store, "news", source);
  memory.sift(items("a"));
  store.set = () => {
    throw new Error("The disk is full.");
  };
  expect(memory.sift(items("a"))).toEqual([]);
  expect(() => memory.sift(items("a", "b"))).toThrow("full");
  store.set = set;
  expect(memory.sift(items("a", "b"))).toEqual(items("b"));
});

test("keeps sources apart, whatever they are called", () => {
  const store = createMemoryStore();
  for (const id of ["news", "news2", "__proto__"])
    expect(openSourceMemory(store, id, source).sift(items("a"))).toHaveLength(1);
});
