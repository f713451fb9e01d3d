import { RE2JS } from "re2js";
import { compileRegex, isRepeat, piecesOf } from "./regex";

const CHARACTERS = [..."a1bcxzA02 9-_.#@:/+é", ..."defghijklmnopqrstuvwy345678!$%&*=?~"];

/** A short text that a valid regular expression is likely to match: first alternatives, and few repeats. */
export function sampleOfRegex(source: string): string | undefined {
  // One frame for each open group. `done` is set once its first alternative has been read.
  const frames = [{ atoms: [] as string[], done: false }];
  for (const piece of piecesOf(source)) {
    const frame = frames.at(-1);
    if (!frame) return undefined;
    if (piece.startsWith("(")) {
      if (!piece.endsWith(")")) frames.push({ atoms: [], done: frame.done });
    } else if (piece === ")") {
      frames.pop();
      if (!frames.at(-1)?.done) frames.at(-1)?.atoms.push(frame.atoms.join(""));
    } else if (piece === "|") frame.done = true;
    else if (frame.done) continue;
    else if (isRepeat(piece)) frame.atoms.push((frame.atoms.pop() ?? "").repeat(repeatsOf(piece)));
    else frame.atoms.push(sampleOfAtom(piece));
  }
  return frames[0]?.atoms.join("");
}

function repeatsOf(quantifier: string): number {
  if (quantifier.startsWith("?")) return 0;
  return quantifier.startsWith("{") ? Number.parseInt(quantifier.slice(1), 10) : 1;
}

function sampleOfAtom(atom: string): string {
  if (/^(?:[$^]|\\[AbBz])$/.test(atom)) return "";
  if (!/^[.[\\]/.test(atom)) return atom;
  const regex = compileRegex(atom, 0);
  return (regex instanceof RE2JS && [...CHARACTERS, ...atom].find((character) => regex.testExact(character))) || "";
}
