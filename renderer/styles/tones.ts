export type Tone = "neutral" | "off" | "accent" | "good" | "warn" | "bad";

const HUES = 8;

/** The classes that give a name, such as a nick, the same colour everywhere. */
export function hueOf(name: string): string {
  let hash = 0;
  for (const letter of name) hash = (hash * 31 + (letter.codePointAt(0) ?? 0)) % 65_521;
  return `tone-hue hue-${hash % HUES}`;
}

/** An entity's colour. The built-in ones share theirs by family, so that every kind of date looks like a date. */
export function entityHue(entity: string): string {
  return hueOf(entity.startsWith("core.") ? entity.split(".", 2).join(".") : entity);
}
