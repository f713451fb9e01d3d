import { uniqueName } from "../../core/edit/names";
import { stripFormatting } from "../../core/language/formatting";
import type { TestTurn } from "../../core/saved-tests/schema";
import { excerpt } from "../../core/templates/show";
import { currentDraft, edit } from "../stores/draft";
import { goTo } from "../stores/navigation";
import { toast } from "../stores/toasts";
import type { Exchange } from "./trial";

const LONGEST_NAME = 60;

/** Adds a saved test, named after its last turn. */
export function addTest(turns: TestTurn[]): void {
  const { text, event, notifier, schedule, wait } = turns.at(-1) ?? {};
  const tests = currentDraft().tests ?? [];
  const name = uniqueName(
    excerpt((text && stripFormatting(text)) ?? event ?? notifier ?? schedule ?? `after ${wait}`, LONGEST_NAME),
    tests.map((test) => test.name),
  );
  edit((bot) => {
    bot.tests = [...(bot.tests ?? []), { name, turns }];
  });
  toast(`Saved the test “${name}”.`, { action: { label: "Open it", run: () => goTo("tests", String(tests.length)) } });
}

/** Saves the last of these exchanges. Those before it in which the bot did something are its set-up. */
export function saveAsTest(exchanges: readonly Exchange[]): void {
  const kept = exchanges.filter(
    ({ turn, cue }, i) => turn && (i === exchanges.length - 1 || turn.listeners.length > 0 || cue.wait),
  );
  addTest(
    kept.map(({ cue, turn }, i): TestTurn => {
      const when = turn?.stimulus?.when;
      const at =
        cue.at ?? (i === 0 && when !== undefined ? new Date(when).toISOString().replace(/\.\d+/, "") : undefined);
      const listener = turn?.takenBy ? undefined : turn?.listeners[0];
      const replies = turn?.effects.flatMap((effect) => (effect.kind === "speech" ? effect.speech.text : [])) ?? [];
      return { ...cue, ...(at && { at }), ...(listener && { listener }), replies };
    }),
  );
}
