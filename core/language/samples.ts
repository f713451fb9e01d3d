import { RE2JS } from "re2js";
import { MATCHER_ENTITIES } from "../entities/own/names";
import type { EntityTable } from "../entities/own/table";
import type { CommandPart } from "./command";
import { type PhraseNode, parsePhrase } from "./phrase";
import { compileRegex } from "./regex";
import { sampleOfRegex } from "./regex-sample";

/** Makes sentences from patterns, the plainest first. A `convert` script may still reject some of them. */
export interface Sampler {
  phrase(source: string, most: number): string[];
  command(parts: readonly CommandPart[], most: number): string[];
}

const DEEPEST = 6;
const LONGEST = 2000;

export function createSampler(entities: EntityTable, nick: string): Sampler {
  const known = new Map<string, string[]>();

  function ofEntity(name: string, most: number, depth: number): readonly string[] {
    const builtin = entities.builtins.get(name) ?? MATCHER_ENTITIES.find((entity) => entity.name === name);
    if (builtin || depth > DEEPEST) return builtin?.examples ?? [];
    const key = `${name} ${most} ${depth}`;
    const sayings = entities.own.get(name)?.sayings.slice(0, most + 8) ?? [];
    const samples =
      known.get(key) ??
      inTurn(
        sayings.map(({ source }) => ofNodes(parsePhrase(source).nodes, most, depth + 1)),
        most,
      );
    if (known.size >= 1000) known.clear();
    known.set(key, samples);
    return samples;
  }

  function ofNode(node: PhraseNode, most: number, depth: number): readonly string[] {
    switch (node.kind) {
      case "words":
        return [node.text];
      case "capture":
        return ofEntity(node.entity, most, depth);
      case "mention":
        return [`@${nick}`];
      case "regex":
        return ofRegex(node.source);
      case "optional":
      case "alternatives": {
        const samples = inTurn(
          node.options.map((option) => ofNodes(option, most, depth)),
          most,
        );
        return node.kind === "optional" ? ["", ...samples] : samples;
      }
    }
  }

  function ofNodes(nodes: readonly PhraseNode[], most: number, depth: number): string[] {
    return combine(
      nodes.map((node) => ofNode(node, most, depth)),
      most,
    );
  }

  const tidy = (samples: string[]): string[] => [
    ...new Set(
      samples.map((sample) =>
        sample
          .replace(/\s+/g, " ")
          .replace(/ (?=[?!,](?: |$))/g, "")
          .trim(),
      ),
    ),
  ];
  return {
    phrase: (source, most) => tidy(ofNodes(parsePhrase(source).nodes, most, 0)),
    command(parts, most) {
      const choices = parts.map((part) =>
        part.kind === "word" ? [part.text] : ofEntity(part.entity ?? "core.word", most, 0),
      );
      return tidy(
        combine(
          choices.flatMap((choice) => [choice, [" "]]),
          most,
        ),
      );
    },
  };
}

function ofRegex(source: string): string[] {
  const regex = compileRegex(source, RE2JS.CASE_INSENSITIVE);
  const sample = regex instanceof RE2JS ? sampleOfRegex(source) : undefined;
  return sample !== undefined && regex instanceof RE2JS && regex.testExact(sample) ? [sample] : [];
}

/** The first of each list, then the second of each, and so on. */
function inTurn(lists: ReadonlyArray<readonly string[]>, most: number): string[] {
  const ranked = lists.flatMap((list) => list.map((text, rank) => ({ text, rank })));
  return ranked
    .sort((a, b) => a.rank - b.rank)
    .slice(0, most)
    .map(({ text }) => text);
}

/** Joins one choice from each list. Those that stray least from the first choices come first. */
function combine(lists: ReadonlyArray<readonly string[]>, most: number): string[] {
  let joined = [{ text: "", rank: 0 }];
  for (const list of lists) {
    joined = joined
      .flatMap(({ text, rank }) => list.map((piece, index) => ({ text: text + piece, rank: rank + index })))
      .filter(({ text }) => text.length <= LONGEST)
      .sort((a, b) => a.rank - b.rank)
      .slice(0, most);
  }
  return joined.map(({ text }) => text);
}
