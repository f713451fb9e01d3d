import { create } from "zustand";
import type { Purpose } from "../../core/sheets/roles";
import { isDesktop, request } from "../api/client";
import { openNewBot } from "../stores/bots";
import { closeDialog } from "../stores/navigation";
import { complain, toast } from "../stores/toasts";
import { chooseFile, type Incoming } from "./incoming";

export interface BotIntake {
  kind: "bot";
  file: Incoming;
  /** It was asked for in place. */
  inPlace?: boolean;
}

export interface SheetIntake {
  kind: "sheet";
  /** A file, or pasted text. */
  from: Incoming | string;
  /** Guessed, unless the person has said. */
  purpose?: Purpose;
  entity?: string;
}

type Intake = BotIntake | SheetIntake;

/** What waits to be imported. The first is on show, and `done` counts those that were. */
export const useIntake = create<{ waiting: Intake[]; done: number }>(() => ({ waiting: [], done: 0 }));

export function takeIn(intake: Intake): void {
  closeDialog();
  useIntake.setState(({ waiting }) => ({ waiting: [...waiting, intake] }));
}

export function endIntake(): void {
  useIntake.setState(({ waiting, done }) => ({ waiting: waiting.slice(1), done: done + 1 }));
}

function choose(intakeOf: (file: Incoming) => Intake): void {
  chooseFile().then((file) => file && takeIn(intakeOf(file)), complain);
}

/** Asks for a bot file to import. */
export function chooseImport(): void {
  choose((file) => ({ kind: "bot", file }));
}

/** A file with mistakes is shown as an import would show it. */
export async function openInPlace(file: Incoming): Promise<void> {
  const bot = await request("link.open", { path: file.path ?? "" });
  if (bot) await openNewBot(bot);
  else takeIn({ kind: "bot", file, inPlace: true });
}

/** Asks for a bot file to edit in place. */
export function chooseInPlace(): void {
  if (!isDesktop()) toast("Only the desktop app can edit a file in place. Here you can import it.");
  else
    chooseFile()
      .then((file) => file && openInPlace(file))
      .catch(complain);
}

/** Asks for a sheet of questions and answers, to become listeners of the open bot. */
export function chooseQuestionSheet(): void {
  choose((from) => ({ kind: "sheet", from, purpose: "answers" }));
}

/** Asks for a sheet of entries for this entity of the open bot. */
export function chooseEntitySheet(entity: string): void {
  choose((from) => ({ kind: "sheet", from, purpose: "entries", entity }));
}

/** Offers cells that were pasted from a spreadsheet as entries for this entity of the open bot. */
export function pasteEntitySheet(entity: string, text: string): void {
  takeIn({ kind: "sheet", from: text, purpose: "entries", entity });
}
