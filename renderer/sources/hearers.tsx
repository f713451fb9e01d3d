import type { ReactElement } from "react";
import type { Bot, Listener } from "../../core/bot/schema";
import { conditionsOf } from "../../core/contexts/conditions";
import { addListener } from "../../core/edit/listeners";
import { uniqueName } from "../../core/edit/names";
import type { Use } from "../../core/edit/references";
import { listenerForNotifier, listenerForSource } from "../../core/sources/listener";
import { AddButton } from "../controls/button";
import { Section } from "../controls/layout";
import { UseChips } from "../forms/uses";
import { currentDraft, edit, useDraft } from "../stores/draft";
import { goTo } from "../stores/navigation";

function open(listener: Listener): void {
  goTo(
    "listeners",
    edit((bot) => addListener(bot, listener)),
  );
}

/** A chip that leads to a listener. */
function chipOf(name: string, index: number): Use {
  return { kinds: ["listener"], name, form: "name", path: ["listeners", index], owner: { kind: "listener", name } };
}

function hearsAnywhere(listener: Listener, source: string): boolean {
  const { phrases, exact, regex, examples, fallback } = listener;
  const { in: needed, notIn } = conditionsOf(listener);
  return Boolean(phrases ?? exact ?? regex ?? examples ?? fallback) && needed.length === 0 && !notIn.includes(source);
}

export function SourceHearers({ source }: { source: string }): ReactElement {
  const listeners = useDraft((bot) => bot.listeners);
  const those = (fits: (listener: Listener) => unknown): Use[] =>
    listeners.flatMap((listener, index) => (fits(listener) ? chipOf(listener.id, index) : []));
  const own = those((listener) => listener.in?.includes(source));
  const others = those((listener) => hearsAnywhere(listener, source));
  return (
    <Section title="Listeners that hear it" help={`Each new item is a message in the context “${source}”.`}>
      {own.length > 0 ? <UseChips uses={own} /> : <p className="soft">No listener is made for it yet.</p>}
      {others.length > 0 && (
        <>
          <p className="soft small">These need no context, so they hear it too:</p>
          <UseChips uses={others} />
        </>
      )}
      <AddButton onClick={() => open(listenerForSource(currentDraft(), source))}>Make a listener for it</AddButton>
    </Section>
  );
}

/** Each notifier, with the index of the first listener that waits for it. */
export function notifiersOf(listeners: Bot["listeners"]): Map<string, number> {
  const found = new Map<string, number>();
  for (const [index, { notifier = [] }] of listeners.entries())
    for (const name of notifier) if (name && !found.has(name)) found.set(name, index);
  return found;
}

/** The notifiers that the webhook or a queue can call: all of them, or the `only` one. */
export function CallableNotifiers({ only, help }: { only?: string; help: string }): ReactElement {
  const all = notifiersOf(useDraft((bot) => bot.listeners));
  const chips = [...all].flatMap(([name, index]) => (!only || name === only ? chipOf(name, index) : []));
  const make = (): void => open(listenerForNotifier(currentDraft(), only || uniqueName("alert", all.keys())));
  return (
    <Section title="Notifiers it can call" help={help}>
      {chips.length > 0 ? <UseChips uses={chips} /> : <p className="soft">No listener waits for its calls yet.</p>}
      {(!only || chips.length === 0) && <AddButton onClick={make}>Make a listener for it</AddButton>}
    </Section>
  );
}
