import type { Listener } from "../../core/bot/schema";
import { captureSpansOf } from "../../core/edit/phrase-parts";
import { triggersOf } from "../../core/triggers/registry";

/** A phrase on one line of plain text, with each capture as its name in angle marks. */
export function phraseInBrief(phrase: string): string {
  return captureSpansOf("phrase", phrase)
    .reduceRight((text, { name, span }) => `${text.slice(0, span.start)}‹${name}›${text.slice(span.end)}`, phrase)
    .replace(/\\(.)|\|/g, (_, escaped?: string) => escaped ?? " / ");
}

/** What sets a listener off, in a few words. */
export function describeListener(listener: Listener): string {
  const said = listener.phrases?.[0] || listener.commands?.[0] || listener.exact?.[0] || listener.examples?.[0];
  if (said) return phraseInBrief(said);
  const [trigger] = triggersOf(listener);
  return trigger?.items(listener).some(Boolean) ? trigger.summary(listener) : "Hears nothing yet";
}
