import { own } from "../../core/json";
import type { TestTurn } from "../../core/saved-tests/schema";
import { useDraft } from "../stores/draft";
import { describePersona } from "../try/persona";

/** Who a turn comes from, in words. Absent where it comes from nobody, as a notifier or a wait does. */
export function useSpeaker(turn: TestTurn): string | undefined {
  const { text, event, via = "", who } = turn;
  const isItem = useDraft(({ sources }) => own(sources, via) !== undefined);
  if (text === undefined && event === undefined) return undefined;
  return isItem ? `An item from ${via}${who ? `, by ${who}` : ""}` : describePersona(turn);
}
