import { produce } from "immer";
import { describe, expect, test } from "vitest";
import type { Bot } from "../bot/schema";
import { createRehearsal } from "../engine/create-rehearsal";
import { NO_SCRIPTS, programOf } from "../engine/testing";
import type { Cue } from "../saved-tests/schema";
import { type Graph, graphOf, type MapLink, nodeOf } from "./graph";
import { addLink, describeLink, linksBetween, removeLink } from "./links";
import { trailOf } from "./trail";
import { viewOf } from "./view";

const program = programOf(`
sources: { news: { feed: "https://example.org/feed" } }
webhook: { enabled: true }
queues: { jobs: { name: jobs, notifier: error } }
contexts: { serious: { per: channel }, staff: { channels: ["#staff"] } }
listeners:
  - { id: greet, phrases: [hi], do: [{ reply: Hello. }, { stop: true }] }
  - { id: joke, phrases: [joke], in: any, notIn: [serious] }
  - id: panic
    commands: ["panic :level"]
    do:
      - if: { test: level == "high", then: [{ enter: serious }, { notify: error }], else: { leave: serious } }
  - { id: alarm, notifier: error, do: [{ reply: Alarm! }] }
`);
const { bot } = program;
const said = ({ links }: Pick<Graph, "links">) => links.map(describeLink);

function link(of: Bot, sentence: string): MapLink {
  const { nodes } = graphOf(of);
  const all = nodes.flatMap((from) => nodes.flatMap((to) => linksBetween(of, from, to)));
  const wanted = all.find((one) => describeLink(one) === sentence);
  if (!wanted) throw new Error(`There can be no link “${sentence}”.`);
  return wanted;
}
const adding = (sentence: string, to = bot) => produce(to, (draft) => addLink(draft, link(to, sentence)));
const removing = (sentence: string, from = bot) => produce(from, (draft) => removeLink(draft, link(from, sentence)));

test("a bot is a graph, with nested actions and default contexts", () => {
  expect(said(graphOf(bot))).toEqual([
    "greet needs conversation",
    "joke avoids serious",
    "panic needs conversation",
    "panic enters serious",
    "panic calls error",
    "panic leaves serious",
    "alarm waits for error",
    "Webhook can call error",
    "jobs gives its items to error",
  ]);
  expect(graphOf(bot).nodes.map(({ id }) => id)).toEqual(expect.arrayContaining(["source:news", "context:staff"]));
});

describe("links", () => {
  test.each([
    "greet needs staff",
    "greet needs news",
    "greet avoids serious",
    "greet enters serious",
    "greet calls error",
    "greet waits for error",
    "joke needs staff",
    "alarm needs staff",
  ])("“%s” can be added, and removed without a trace", (sentence) => {
    const added = adding(sentence);
    expect(said(graphOf(added))).toContain(sentence);
    expect(removing(sentence, added)).toEqual(bot);
  });

  test("needing a source drops the conversation, and needing a context stops avoiding it", () => {
    expect(adding("greet needs news").listeners[0]?.in).toEqual(["news"]);
    expect(adding("joke needs serious").listeners[1]).toMatchObject({ in: ["serious"], notIn: [] });
  });

  test("an action goes before a stop", () => {
    expect(adding("greet enters serious").listeners[0]?.do?.[1]).toEqual({ enter: "serious" });
  });

  test.each(["panic enters serious", "panic leaves serious", "panic calls error"])("“%s” goes alone", (sentence) => {
    expect(said(graphOf(removing(sentence)))).toEqual(said(graphOf(bot)).filter((other) => other !== sentence));
  });

  test("a context with a rule cannot be entered", () => {
    expect(() => link(bot, "greet enters staff")).toThrow("no link");
  });
});

describe("the trail", () => {
  async function lit(cue: Cue): Promise<string[]> {
    const rehearsal = createRehearsal(program, { scripts: NO_SCRIPTS, now: () => 0, random: () => 0 });
    const { stimulus, decision, effects } = await rehearsal.cue(cue);
    const listeners = decision?.matches.slice(0, decision.running).map(({ listener }) => listener.id) ?? [];
    const graph = graphOf(bot);
    const trail = trailOf(graph, { stimulus, listeners, effects });
    return said({ links: graph.links.filter(({ id }) => trail.has(id)) });
  }

  test("follows the branch that was taken", async () => {
    expect(await lit({ text: "panic high" })).toEqual([
      "panic needs conversation",
      "panic enters serious",
      "panic calls error",
      "alarm waits for error",
    ]);
    expect(await lit({ text: "panic low" })).toEqual(["panic needs conversation", "panic leaves serious"]);
    expect(await lit({ notifier: "error" })).toEqual(["alarm waits for error"]);
    expect(await lit({ text: "nothing at all" })).toEqual([]);
  });
});

describe("a view", () => {
  const large = (groups: number): Graph =>
    graphOf({
      ...bot,
      listeners: Array.from({ length: 5000 }, (_, i) => ({
        id: `l${i}`,
        group: `g${i % groups}`,
        phrases: [`word${i}x`],
        in: [`c${i % 700}`],
      })),
    });
  const names = ({ nodes }: Graph) => nodes.map(({ name }) => name);

  test("of a small bot is all of it", () => {
    const view = viewOf(graphOf(bot), {});
    expect([said(view).sort(), view.leftOut]).toEqual([said(graphOf(bot)).sort(), 0]);
    expect(names(view).sort()).toEqual(names(graphOf(bot)).sort());
  });

  test("of a large bot folds its groups, and says what it leaves out", () => {
    const view = viewOf(large(20), {});
    expect(view.nodes.filter(({ kind }) => kind === "group").map(({ count }) => count)).toEqual(Array(20).fill(250));
    expect([view.nodes.length, view.leftOut]).toEqual([20 + 50, 706 - 50]);
    expect(viewOf(large(20), { group: "g3", page: 99 }).rows).toMatchObject({ first: 240, shown: 10, total: 250 });
  });

  test("without groups goes by the page, with what was tried pinned to it", () => {
    const view = viewOf(large(1), {}, new Set([nodeOf("listener", "l4999").id]));
    expect([view.pages, view.rows.shown]).toEqual([167, 30]);
    expect(said(view)).toContain("l4999 needs c99");
  });

  test("of a search is the neighbourhood of what it finds", () => {
    expect(names(viewOf(large(20), { search: "WORD4321x" }))).toEqual(["l4321", "c121"]);
    expect(names(viewOf(graphOf(bot), { search: "staff" }))).toEqual(["staff"]);
    expect(names(viewOf(graphOf(bot), { search: "jobs" }))).toEqual(expect.arrayContaining(["error", "alarm"]));
    expect(viewOf(graphOf(bot), { search: "zebra" }).nodes).toEqual([]);
  });
});
