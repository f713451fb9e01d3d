import { useEffect } from "react";
import { create } from "zustand";
import type { Bot } from "../../core/bot/schema";
import { reasonOf } from "../../core/problem";
import type { TestResult } from "../../core/saved-tests/run";
import type { SavedTest } from "../../core/saved-tests/schema";
import { request } from "../api/client";
import { currentDraft, useBotId, useDraft } from "../stores/draft";

/** How long the draft must stay unchanged before its tests run. */
const SETTLE = 350;
const NONE: Outcome = { results: [] };

interface Outcome {
  /** The bot's id, and the draft that was tested. */
  id?: string;
  of?: Bot;
  results: TestResult[];
  error?: string;
}

const useRuns = create<{ asked?: Bot; outcome: Outcome }>(() => ({ outcome: NONE }));

async function run(id: string, of: Bot): Promise<void> {
  if (useRuns.getState().asked === of) return;
  useRuns.setState({ asked: of });
  const { results, error }: Partial<Outcome> = await request("tests.run", { bot: id }).then(
    (found) => ({ results: found }),
    (failure: unknown) => ({ results: [], error: reasonOf(failure) }),
  );
  if (useRuns.getState().asked !== of) return;
  if (results) return useRuns.setState({ outcome: { id, of, results, error } });
  // An edit that broke the run off may have been undone since.
  useRuns.setState({ asked: undefined });
  if (currentDraft() === of) setTimeout(() => currentDraft() === of && run(id, of), SETTLE);
}

export interface Results {
  /** Whether these are about the draft as it stands. Until they are, the last ones stay. */
  fresh: boolean;
  error?: string;
  failing: SavedTest[];
  of(test: SavedTest): TestResult | undefined;
}

/** The outcome of the open bot's saved tests. They are rerun after each edit, once for all who use this. */
export function useResults(): Results {
  const id = useBotId();
  const bot = useDraft((draft) => draft);
  const { of: tested, results, error } = useRuns(({ outcome }) => (outcome.id === id ? outcome : NONE));
  const tests = bot.tests ?? [];
  const hasTests = tests.length > 0;

  useEffect(() => {
    if (!hasTests) return undefined;
    const timer = setTimeout(run, SETTLE, id, bot);
    return () => clearTimeout(timer);
  }, [id, bot, hasTests]);

  const known = new Map(tested?.tests?.map((test, index) => [test, results[index]]));
  const of = (test: SavedTest): TestResult | undefined =>
    known.get(test) ?? results.find(({ name }) => name === test.name);
  return { fresh: !hasTests || tested === bot, error, of, failing: tests.filter((test) => of(test)?.passed === false) };
}
