import { join } from "node:path";
import type { DraftCheck } from "../../core/api/drafts";
import { applyEdits, type Edit, editsBetween } from "../../core/api/edits";
import { type Bot, botSchema, FORMAT } from "../../core/bot/schema";
import type { Program } from "../../core/engine/engine";
import type { Surroundings } from "../host/surroundings";
import { openSavedFile } from "../storage/saved-file";
import { createCompiler } from "./compiler";
import { createDraftChecks } from "./draft-checks";
import { assertOutline } from "./outline";

export const DRAFT_FILE = "draft.bot.json";
const SETTLE = 500;

/** The version of a bot that is being edited. It saves itself, and is compiled only when someone asks. */
export interface Draft {
  readonly bot: Bot;
  readonly revision: number;
  /** It cannot be read, so it must not be shown or changed. */
  readonly readOnly: boolean;
  /** A change made in the window, which already shows it. */
  edit(base: number, edits: readonly Edit[]): void;
  /** A change from anywhere else. */
  replace(bot: Bot): void;
  /** With the examples as last learnt. */
  program(): Promise<Program>;
  /** The same, for a caller that may not need it after all. */
  programOnDemand(): Promise<() => Program>;
  /** Once the examples are learnt. */
  fullProgram(): Promise<Program>;
  check(): Promise<Omit<DraftCheck, "unpublished" | "publishing">>;
  /** Calls back after every change. Returns the way to stop. */
  watch(watcher: () => void): () => void;
  flush(): Promise<void>;
  close(): Promise<void>;
}

export function openDraft(id: string, folder: string, { scripts, events, notices }: Surroundings): Draft {
  const checkChanged = (): void => events.changed("check", id);
  const file = openSavedFile<Bot>({
    path: join(folder, DRAFT_FILE),
    schema: botSchema,
    initial: { format: FORMAT, name: id, listeners: [] },
    onTrouble: notices.add,
    onSaved: checkChanged,
  });
  const compiler = createCompiler({
    scripts,
    cacheFolder: join(folder, "cache"),
    settle: SETTLE,
    onLearnt: checkChanged,
    onTrouble: notices.add,
  });
  const checks = createDraftChecks({ bot: () => file.value, onStale: checkChanged });
  const watchers = new Set<() => void>();
  let revision = 0;

  async function programOnDemand(): Promise<() => Program> {
    const compile = await compiler.warmUp(file.value);
    return () => compile(file.value);
  }

  function set(bot: Bot): void {
    file.set(bot);
    revision++;
    checks.noteEdit();
    checkChanged();
    for (const watcher of watchers) watcher();
  }

  return {
    get bot() {
      return file.value;
    },
    get revision() {
      return revision;
    },
    readOnly: file.readOnly,
    edit(base, edits) {
      if (base !== revision) throw new Error("The bot was changed somewhere else at the same moment.");
      const edited = applyEdits(file.value, edits);
      assertOutline(edited, file.value);
      set(edited);
    },
    replace(bot) {
      set(applyEdits(file.value, editsBetween(file.value, bot)));
      events.changed("draft", id);
    },
    program: async () => (await programOnDemand())(),
    programOnDemand,
    fullProgram: () => compiler.compileFully(file.value),
    async check() {
      const problems = checks.problems(await programOnDemand());
      return { revision, problems, saved: file.saved, learning: compiler.learning };
    },
    watch(watcher) {
      watchers.add(watcher);
      return () => void watchers.delete(watcher);
    },
    flush: file.flush,
    close() {
      compiler.stop();
      checks.stop();
      return file.close();
    },
  };
}
