import { expect, test } from "vitest";
import { createMemoryStore } from "../../core/store";
import { createAmendments, MOST_UNLISTED } from "./amendments";

function start(store, listed: string[], server = "irc.example.org") {
  const host = { id: "test", store, account: () => ({ protocol: "irc" as const, host: server }) };
  const isValid = (name: string) => name.startsWith("#");
  const amendments = createAmendments({ host, listed: () => listed, fold: (name) => name.toLowerCase(), isValid });
  amendments.refresh();
  return amendments;
}

test("joins and parts survive a restart, but not a move to another server", () => {
  const store = createMemoryStore();
  const first = start(store, ["#a", "#b"]);
  for (const name of ["#c", "#C", "#gone"]) first.join(name);
  for (const name of ["#B", "#gone"]) first.part(name);
  expect(start(store, ["#a", "#b"]).wanted()).toEqual(["#a", "#c"]);
  expect(start(store, ["#a", "#b"], "other.example.org").wanted()).toEqual(["#a", "#b"]);
});

test("an edit of the list overtakes them", () => {
  const store = createMemoryStore();
  const first = start(store, ["#left"]);
  first.part("#left");
  first.join("#joined");
  expect(start(store, ["#joined"]).wanted()).toEqual(["#joined"]);
  expect(start(store, ["#left"]).wanted()).toEqual(["#left"]);
});

test("a join that is taken back leaves things as they were", () => {
  const amendments = start(createMemoryStore(), ["#a", "#b"]);
  amendments.part("#b");
  amendments.join("#c");
  for (const name of ["#a", "#b", "#c", "#d"]) amendments.join(name)();
  expect(amendments.wanted()).toEqual(["#a", "#c"]);
});

test("what is stored is bounded and checked", () => {
  const store = createMemoryStore();
  const joined = ["0", ...Array.from({ length: MOST_UNLISTED + 5 }, (_, n) => `#${n}`)];
  store.set("irc-places", "test", { identity: "irc irc.example.org", joined, parted: [] });
  const amendments = start(store, ["#a"]);
  expect(amendments.wanted()).toEqual(["#a", ...joined.slice(1, MOST_UNLISTED + 1)]);
  expect(["#a", "#0", "#new"].map(amendments.hasNoRoomFor)).toEqual([false, false, true]);
  store.set("irc-places", "test", "nonsense");
  expect(start(store, ["#a"]).wanted()).toEqual(["#a"]);
});
