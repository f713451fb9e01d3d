import { isRecord, type Json } from "../../json";
import type { Outside } from "../../outside";
import { reasonOf } from "../../problem";
import { type Piece, textOfPiece } from "../../templates/parse";
import { renderPieces } from "../../templates/render";
import { Lookup, type Scope } from "../../templates/scope";
import { excerpt } from "../../templates/show";
import type { Run } from "../run";

const MASK = "•••";

export type Render = (template: string) => Piece[];

/** Something done outside chat. */
export interface Errand {
  /** What it does, to follow “Would”: "fetch https://example.org/". Here `render` masks secrets. */
  describe(render: Render): string;
  /** Gives the variables for later steps. */
  perform(outside: Outside, render: Render): Promise<Record<string, Json>>;
  /** Those variables where it is only shown. */
  standIn: Record<string, Json>;
}

function withSecrets(scope: Scope, secret: (name: string) => string): Scope {
  const secrets = new Lookup(([name]) => [typeof name === "string" ? secret(name) : undefined, 1]);
  return { ...scope, variables: { ...scope.variables, secrets } };
}

/** Performs an errand or shows it. Nothing that it gives back, in a result or an error, holds a secret that it used. */
export function goOutside(run: Run, errand: Errand): Promise<void> | undefined {
  const masked: Render = (template) =>
    renderPieces(
      template,
      withSecrets(run.scope, () => MASK),
    );
  const description = excerpt(errand.describe(masked).replaceAll(encodeURIComponent(MASK), MASK), 300);
  const keep = (results: Record<string, Json>, secrets: string[] = []): void => {
    for (const [name, value] of Object.entries(results)) run.define(name, scrub(value, secrets));
  };
  const outside = run.reachOutside();
  if (!outside) {
    run.note("skipped", `Would ${description}`);
    keep(errand.standIn);
    return undefined;
  }

  const hidden = new Set<string>();
  const render: Render = (template) => {
    let used = false;
    const secret = (name: string): string => {
      used = true;
      const value = outside.secret(name);
      hidden.add(value);
      return value;
    };
    const pieces = renderPieces(template, withSecrets(run.scope, secret));
    // What a filter made of a secret, such as its Base64, is as good as the secret.
    const harmless = used ? masked(template).map(textOfPiece) : undefined;
    for (const text of pieces.map(textOfPiece)) if (harmless && !harmless.includes(text)) hidden.add(text);
    return pieces;
  };
  return errand.perform(outside, render).then(
    (results) => {
      run.note(
        "did",
        description.replace(/^./, (first) => first.toUpperCase()),
      );
      keep(results, spellingsOf(hidden));
    },
    (error) => {
      // Shortened only now, since half a secret would not be found.
      throw new Error(excerpt(scrub(reasonOf(error), spellingsOf(hidden)) as string, 400));
    },
  );
}

function spellingsOf(secrets: Set<string>): string[] {
  const spellings = [...secrets].flatMap((secret) => [
    secret,
    secret.trim(),
    encodeURIComponent(secret),
    JSON.stringify(secret).slice(1, -1),
    // An error may quote a secret address without its query, or only its path.
    ...(/^https?:\/\/[^/]+(\/[^?#]{8,})/i.exec(secret)?.slice(1) ?? []),
  ]);
  return [...new Set(spellings)].filter(Boolean).sort((a, b) => b.length - a.length);
}

function scrub(value: Json, secrets: string[]): Json {
  if (secrets.length === 0) return value;
  if (typeof value === "string") return secrets.reduce((text, secret) => text.replaceAll(secret, MASK), value);
  if (Array.isArray(value)) return value.map((item) => scrub(item, secrets));
  if (!isRecord(value)) return secrets.includes(String(value)) ? MASK : value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [scrub(key, secrets), scrub(item, secrets)]));
}

export function plainText(render: Render, template: string): string {
  return render(template).map(textOfPiece).join("");
}

/** JSON if that is what the text holds, and otherwise the text. `declared` lets a bare number or string count. */
export function dataOrText(text: string, declared = false): Json {
  const trimmed = text.trim();
  if (!declared && !/^[[{]/.test(trimmed)) return trimmed;
  try {
    return JSON.parse(trimmed);
  } catch {
    return trimmed;
  }
}
