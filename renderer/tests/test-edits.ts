import { copyOf } from "../../core/edit/fix";
import { takenNames, uniqueName } from "../../core/edit/names";
import type { SavedTest } from "../../core/saved-tests/schema";
import { currentDraft, edit, editWithUndo } from "../stores/draft";
import { goTo } from "../stores/navigation";

function insertTest(index: number, test: SavedTest): void {
  const { tests = [] } = currentDraft();
  const name = uniqueName(test.name, takenNames(currentDraft(), "test"));
  edit((bot) => {
    bot.tests = [...tests.slice(0, index), { ...copyOf(test), name }, ...tests.slice(index)];
  });
}

export function newTest(): void {
  const index = currentDraft().tests?.length ?? 0;
  insertTest(index, { name: "New test", turns: [{ text: "" }] });
  goTo("tests", String(index), ["tests", index, "turns", 0, "text"]);
}

export function duplicateTest(index: number, test: SavedTest): void {
  insertTest(index + 1, test);
  goTo("tests", String(index + 1));
}

export function removeTest(index: number): void {
  editWithUndo(`Deleted the test “${currentDraft().tests?.[index]?.name}”.`, (bot) => {
    bot.tests?.splice(index, 1);
    if (bot.tests?.length === 0) delete bot.tests;
  });
}

export function moveTest(from: number, to: number): void {
  edit(({ tests = [] }) => void tests.splice(to, 0, ...tests.splice(from, 1)));
  goTo("tests", String(to));
}

export function moveTurn(test: number, from: number, to: number): void {
  edit(({ tests }) => {
    const turns = tests?.[test]?.turns ?? [];
    turns.splice(to, 0, ...turns.splice(from, 1));
  });
}

export function removeTurn(test: number, index: number): void {
  editWithUndo(`Deleted turn ${index + 1}.`, (bot) => void bot.tests?.[test]?.turns.splice(index, 1));
}
