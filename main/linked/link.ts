import { basename, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { LinkState, Reading } from "../../core/api/files";
import type { Choice } from "../../core/bot/merge";
import { newReach } from "../../core/bot/reach";
import { sameData } from "../../core/bot/same-data";
import type { Bot } from "../../core/bot/schema";
import { botShape } from "../../core/bot/shape";
import { ordered } from "../../core/bot/write";
import { NO_GRANTS } from "../../core/outside";
import { reasonOf } from "../../core/problem";
import { createTurns } from "../../core/turns";
import type { HostedBot } from "../bots/hosted-bot";
import { runTask } from "../files/run-task";
import { watchFile } from "../headless/watch-file";
import type { Events } from "../host/events";
import { type Agreement, noteAgreement } from "./agreement";
import { assertWritable, readVersion, type Version, versionOf, writeVersion } from "./disk-file";
import { combined, questionOf } from "./question";

const SAVE_DELAY = 400;
const RETRY_DELAY = 5000;
const FINE: LinkState = { kind: "fine" };

/** Keeps a bot's draft and a file saying the same, and never overwrites a version of the file that nobody has seen. */
export interface Link {
  readonly path: string;
  readonly state: LinkState;
  /** Gives the path of a copy of the file, if it was overwritten. */
  answer(about: string, keep: Choice): Promise<string | undefined>;
  /** Writes a missing file again. */
  restore(): Promise<void>;
  /** Saves what is waiting, if it can, and stops. */
  finish(): Promise<void>;
  /** Stops at once. */
  drop(): void;
}

/** Whether the two would be written alike. */
function sameBot(a: Bot, b: Bot): boolean {
  return a === b || (sameData(a, b) && sameData(ordered(a, botShape()), ordered(b, botShape()), "counts"));
}

export function createLink(hosted: HostedBot, path: string, events: Events, last: Agreement | undefined): Link {
  const { id, draft, data } = hosted;
  let agreed = last;
  let state = FINE;
  /** The file as last seen, with what it says once that has been needed. */
  let seen: (Version & { reading?: Reading }) | undefined;
  let timer: NodeJS.Timeout | undefined;
  const inTurn = createTurns();
  let stopped = false;

  const isEdited = (): boolean => !agreed || !sameData(agreed.bot, draft.bot, "counts");
  const versions = (): string => `${seen?.hash}/${draft.revision}`;

  function noteLocally(): void {
    const before = data.local.value.file;
    const file = { path, hash: agreed?.hash ?? "", unsaved: isEdited() };
    if (before && !isDeepStrictEqual(before, file)) data.changeLocal({ file });
  }

  async function agree(hash: string, bot: Bot): Promise<void> {
    agreed = { hash, bot };
    await draft.flush();
    await noteAgreement(hosted, hash, bot);
    noteLocally();
    await data.local.flush();
  }

  function replaceDraft(bot: Bot): void {
    if (sameBot(draft.bot, bot)) return;
    draft.replace(bot);
    events.changed("bots");
    events.changed("secrets", id);
  }

  /** Deals with a version that somebody else wrote. Gives the state, if that has to wait for the owner. */
  async function takeIn({ hash }: Version, { bot: theirs, problems }: Reading): Promise<LinkState | undefined> {
    if (!theirs) return { kind: "broken", problems };
    const base = agreed?.bot;
    if (sameBot(theirs, draft.bot)) await agree(hash, draft.bot);
    else if (base && sameBot(theirs, base)) await agree(hash, base);
    else {
      // A bot that may do nothing yet shows all that it wants when it is reviewed.
      const { unreviewed, grants } = data.local.value;
      const wantsMore = !(unreviewed && sameData(grants, NO_GRANTS)) && newReach(draft.bot, theirs).length > 0;
      if (wantsMore || isEdited())
        return { kind: "asks", ...questionOf({ base, mine: draft.bot, theirs }, versions()) };
      replaceDraft(theirs);
      await agree(hash, draft.bot);
    }
    return undefined;
  }

  /** Gives false if the file changed while its next version was being made. */
  async function save(old: Version): Promise<boolean> {
    const { bot } = draft;
    await assertWritable(path);
    const next = versionOf(await runTask("rewrite", { bytes: old.bytes, bot }));
    // Otherwise a kill could leave the draft behind the file, where it would pass for a later edit.
    await draft.flush();
    if ((await readVersion(path))?.hash !== old.hash) return false;
    if (next.hash !== old.hash) await writeVersion(path, next);
    seen = next;
    await agree(next.hash, bot);
    return true;
  }

  async function compare(): Promise<LinkState> {
    const version = await readVersion(path);
    if (!version) return { kind: "missing" };
    if (seen?.hash !== version.hash) seen = version;
    if (version.hash !== agreed?.hash) {
      seen.reading ??= await runTask("read", { bytes: version.bytes });
      const waiting = await takeIn(version, seen.reading);
      if (waiting) return waiting;
    }
    return !isEdited() || (await save(version)) ? FINE : compare();
  }

  async function settle(): Promise<void> {
    const before = state;
    state = await compare().catch((error: unknown): LinkState => ({ kind: "failed", reason: reasonOf(error) }));
    if (state.kind === "failed") settleIn(RETRY_DELAY);
    if (!isDeepStrictEqual(state, before)) events.changed("local", id);
  }

  function settleIn(delay: number): void {
    if (stopped || timer) return;
    timer = setTimeout(() => {
      void inTurn(async () => {
        timer = undefined;
        if (!stopped) await settle();
      });
    }, delay);
  }

  async function answer(about: string, keep: Choice): Promise<string | undefined> {
    await settle();
    const theirs = seen?.reading?.bot;
    if (state.kind !== "asks" || about !== versions() || !seen || !theirs)
      throw new Error("The file or the bot has changed again. Look at the changes once more.");
    const chosen = { mine: draft.bot, theirs, both: combined({ base: agreed?.bot, mine: draft.bot, theirs }) }[keep];
    if (!chosen) throw new Error("Both sides changed the same thing, so only one can be kept.");
    const copy = keep === "mine" ? join(hosted.folder, `overwritten-${basename(path)}`) : undefined;
    if (copy) await writeVersion(copy, seen);
    replaceDraft(chosen);
    await agree(seen.hash, keep === "theirs" ? draft.bot : theirs);
    await settle();
    return copy;
  }

  async function restore(): Promise<void> {
    const { bot } = draft;
    const bytes = seen
      ? await runTask("rewrite", { bytes: seen.bytes, bot })
      : Buffer.from(await runTask("write", { bot, format: /\.json$/i.test(path) ? "json" : "yaml" }));
    if (!(await readVersion(path))) {
      const next = versionOf(bytes);
      await writeVersion(path, next);
      await agree(next.hash, bot);
    }
    await settle();
  }

  const stopWatchingFile = watchFile(path, () => settleIn(0));
  const stopWatchingDraft = draft.watch(() => {
    noteLocally();
    settleIn(SAVE_DELAY);
  });

  function drop(): void {
    stopped = true;
    clearTimeout(timer);
    stopWatchingFile();
    stopWatchingDraft();
  }

  settleIn(0);
  return {
    path,
    get state() {
      return state;
    },
    answer: (about, keep) => inTurn(() => answer(about, keep)),
    restore: () => inTurn(restore),
    drop,
    finish() {
      drop();
      return inTurn(settle);
    },
  };
}
