import { Immer } from "immer";
import { create } from "zustand";
import { applyEdits, type Edit, editsBetween } from "../../core/api/edits";
import { type Bot, FORMAT } from "../../core/bot/schema";
import { valueAt } from "../../core/bot/value-at";
import type { Path } from "../../core/problem";
import { onHostEvent, request } from "../api/client";
import { type Navigation, useNavigation } from "./navigation";
import { complain, dismissToast, toast } from "./toasts";

const MOST_UNDOS = 200;
/** Typing into one field with no longer pause than this is undone as one step. */
const TYPING_PAUSE = 1500;

interface Snapshot {
  bot: Bot;
  place: Pick<Navigation, "screen" | "selected">;
  /** The step to or from here was a merge or an outside edit. */
  fromFile?: boolean;
}

interface DraftState {
  /** Empty until a bot is loaded. */
  id: string;
  bot: Bot;
  revision: number;
  past: Snapshot[];
  future: Snapshot[];
}

// Freezing would walk all 50,000 entries of a large entity at the first edit.
const immer = new Immer({ autoFreeze: false });
let typing: { field: string; when: number } | undefined;
let undoOffer: number | undefined;

export const useDraftStore = create<DraftState>(() => ({
  id: "",
  bot: { format: FORMAT, name: "", listeners: [] },
  revision: 0,
  past: [],
  future: [],
}));

/** A part of the open bot's draft. Select as little as will do: the rest then costs no rendering. */
export function useDraft<T>(select: (bot: Bot) => T): T {
  return useDraftStore((state) => select(state.bot));
}

/** The id by which requests name the open bot. */
export function useBotId(): string {
  return useDraftStore((state) => state.id);
}

export function currentDraft(): Bot {
  return useDraftStore.getState().bot;
}

export function currentBotId(): string {
  return useDraftStore.getState().id;
}

function snapshot(): Snapshot {
  const { screen, selected } = useNavigation.getState();
  return { bot: currentDraft(), place: { screen, selected } };
}

async function load(id: string): Promise<void> {
  const { draft, revision } = await request("draft.get", { bot: id });
  if (useNavigation.getState().bot !== id) return;
  const state = useDraftStore.getState();
  if (state.id !== id) return useDraftStore.setState({ id, bot: draft, revision, past: [], future: [] });
  const edits = editsBetween(state.bot, draft);
  const history = edits.length > 0 && { past: [...state.past, { ...snapshot(), fromFile: true }], future: [] };
  return useDraftStore.setState({ bot: applyEdits(state.bot, edits), revision, ...history });
}

/** Keeps the store on the bot that is open, and on changes that the host makes to it. */
export function followDraft(id: string): () => void {
  useDraftStore.setState({ id: "" });
  load(id).catch(complain);
  return onHostEvent((event) => {
    if (event.kind === "changed" && event.topic === "draft" && event.bot === id) load(id).catch(complain);
  });
}

function commit(bot: Bot, edits: Edit[], history: Pick<DraftState, "past" | "future">, fromFile?: boolean): void {
  const { id, revision } = useDraftStore.getState();
  if (undoOffer !== undefined) dismissToast(undoOffer);
  undoOffer = undefined;
  useDraftStore.setState({ bot, revision: revision + 1, ...history });
  request("draft.edit", { bot: id, base: revision, edits, fromFile }).catch((error: unknown) => {
    complain(error);
    load(id).catch(complain);
  });
}

/** Shows, saves and checks another version of the draft, as one step that can be undone. */
export function replaceDraft(next: Bot): void {
  const { bot, past } = useDraftStore.getState();
  const edits = editsBetween(bot, next);
  const [only] = edits;
  if (!only) return;
  const field =
    edits.length === 1 && only.op === "set" && typeof only.value === "string" ? only.path.join("/") : undefined;
  const continues = field !== undefined && typing?.field === field && Date.now() - typing.when < TYPING_PAUSE;
  typing = field === undefined ? undefined : { field, when: Date.now() };
  commit(next, edits, { past: continues ? past : [...past, snapshot()].slice(-MOST_UNDOS), future: [] });
}

/** Changes the draft in place, as with the functions of core/edit. Gives what `change` returns. */
export function edit<T>(change: (bot: Bot) => T): T {
  let result: T | undefined;
  replaceDraft(
    immer.produce(currentDraft(), (bot: Bot) => {
      result = change(bot);
    }),
  );
  return result as T;
}

/** Deleting is undone, not confirmed: `told` is shown with an Undo button. */
export function editWithUndo(told: string, change: (bot: Bot) => void): void {
  edit(change);
  undoOffer = toast(told, { action: { label: "Undo", run: undo } });
}

/** Puts a value at a path, making the records on the way. `undefined` removes a key. */
export function setAt(path: Path, value: unknown): void {
  const bot = currentDraft();
  const parents = path.slice(0, -1).map((_, i) => path.slice(0, i + 1));
  const made = parents
    .filter((parent) => valueAt(bot, parent) === undefined)
    .map((parent): Edit => ({ op: "set", path: parent, value: {} }));
  replaceDraft(applyEdits(bot, [...made, { op: "set", path, value }]));
}

function travel(from: "past" | "future", to: "past" | "future"): void {
  const state = useDraftStore.getState();
  const target = state[from].at(-1);
  if (!target) return;
  typing = undefined;
  const history = {
    past: state.past,
    future: state.future,
    [from]: state[from].slice(0, -1),
    [to]: [...state[to], { ...snapshot(), fromFile: target.fromFile }],
  };
  commit(target.bot, editsBetween(state.bot, target.bot), history, target.fromFile);
  useNavigation.setState(target.place);
}

export function undo(): void {
  travel("past", "future");
}

export function redo(): void {
  travel("future", "past");
}
