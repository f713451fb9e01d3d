import { expect, test } from "vitest";
import { stimulusOf } from "../engine/cue";
import { NO_SCRIPTS, programOf } from "../engine/testing";
import { createReplay } from "./replay";

const START = Date.UTC(2026, 3, 20, 17);
const botOf = (listeners) => programOf(`listeners:\n${listeners.map((listener) => `  - ${listener}\n`).join("")}`);

/** Lines are a minute apart, from ann in #general unless a cue says otherwise. */
async function replay(listeners, lines, against?, mostRows?) {
  const program = botOf(listeners);
  const replaying = createReplay({ program, against: against && botOf(against), scripts: NO_SCRIPTS, mostRows });
  const cues = lines.map((line) => ({
    who: "ann",
    where: "#general",
    ...(typeof line === "string" ? { text: line } : line),
  }));
  await replaying.play(cues.map((cue, at) => ({ stimulus: stimulusOf(program.bot, cue, START + at * 60_000) })));
  const report = await replaying.finish();
  const said = ({ deeds }) => deeds.map((deed) => deed.speech?.text ?? deed.kind).join(", ");
  return {
    ...report,
    told: report.rows.map((row) => `${row.change}: ${row.stimulus?.what} | ${said(row.before)} | ${said(row.after)}`),
  };
}

const listener = (id, phrase, reply, more = "") =>
  `{ id: ${id}, phrases: [${phrase}], in: any, do: [reply: ${reply}], ${more} }`;

test("one bot: what it would have said, with memory and cooldowns running on the log's time", async () => {
  const counter = `{ id: pint, phrases: [pint], in: any, cooldown: 90s, do: [set: { user.n: "{{ user.n | plus: 1 }}" }, reply: "{{ user.n }}"] }`;
  const report = await replay(
    [counter],
    ["a pint", "pint again", "pinto", "last pint", { text: "my pint", who: "Dewey" }],
  );
  expect(report.told).toEqual(["new: a pint |  | 1", "new: last pint |  | 2"]);
  expect(report).toMatchObject({ messages: 4, listeners: [{ listener: "pint", before: 0, after: 2 }] });
  expect(report.rows[0].after.marks).toMatchObject([{ start: 2, end: 6 }]);
});

test("two versions: newly, no longer and differently answered; a new name is no change", async () => {
  const live = [listener("tea", "tea", "Brewing"), listener("bye", "bye", "Bye"), listener("cake", "cake", "None")];
  const draft = [
    listener("brew", "tea", "Brewing"),
    listener("the", "the", "Eager"),
    listener("cake", "cake", "Plenty"),
  ];
  const report = await replay(draft, ["tea?", "bye", "cake?", "the end", "the rest", "hm"], live);
  expect(report.told).toEqual([
    "lost: bye | Bye | ",
    "different: cake? | None | Plenty",
    "new: the end |  | Eager",
    "new: the rest |  | Eager",
  ]);
  expect(report).toMatchObject({ same: 1, changes: { new: 2, lost: 1, different: 1 } });
  expect(report.listeners[0]).toEqual({ listener: "the", before: 0, after: 2 });
});

test("a real answer in place of the fallback's is new", async () => {
  const fallback = "{ id: eh, fallback: true, do: [reply: Eh?] }";
  const report = await replay([listener("tea", "tea", "Brewing"), fallback], ["dewey: tea", "dewey: gin"], [fallback]);
  expect(report.told).toEqual(["new: dewey: tea | Eh? | Brewing"]);
});

test("chance is no change, however the choices are ordered and whoever else draws", async () => {
  const dice = listener("dice", "roll", `"{{ 'a b c d e f' | split: ' ' | sample }}"`);
  const live = [listener("tea", "tea", "[Green, Black, White]"), dice];
  const draft = [listener("tea", "tea", "[White, Green, Black]"), dice, listener("gin", "gin", "[Dry, Sloe]")];
  const lines = Array(40).fill(["gin", "tea", "roll"]).flat();
  const report = await replay(draft, lines, live);
  expect(report).toMatchObject({ same: 80, changes: { new: 40, lost: 0, different: 0 } });
  expect(new Set(report.told).size).toBe(2);
  const edited = await replay([listener("tea", "tea", "[Green, Black, Mint]"), dice], lines, live);
  expect(new Set(edited.told)).toEqual(new Set(["different: tea | White | Mint"]));
});

test("outside actions are named and not performed", async () => {
  const report = await replay(
    [`{ id: get, phrases: [fetch], in: any, do: [http: { url: "http://127.0.0.1:9/" }] }`],
    ["fetch"],
  );
  expect(report.told).toEqual(["new: fetch |  | skipped"]);
});

test("what was put off comes due between messages, and a listener that never stops cannot hold the replay up", async () => {
  const nag = `{ id: nag, phrases: [nag], notifier: nag, in: any, do: [later: { after: 1s, do: [say: { to: "libera/#general", text: Nag }, notify: nag] }] }`;
  const program = programOf(`accounts: { libera: { protocol: irc, host: 127.0.0.1 } }\nlisteners: [${nag}]`);
  expect(program.problems.filter(({ severity }) => severity === "error")).toEqual([]);
  const replaying = createReplay({ program, scripts: NO_SCRIPTS });
  const at = (text, when) => ({ stimulus: stimulusOf(program.bot, { text }, when) });
  await replaying.play([at("nag", START), at("years on", START + 1e11)]);
  const { rows } = await replaying.finish();
  expect(rows).toHaveLength(1);
  expect(rows[0].stimulus).toBeUndefined();
  expect(rows[0].after.deeds[0].speech.text).toBe("Nag");
});

test("with a limit on rows, the latest are kept and the counts are whole", async () => {
  const report = await replay(
    [listener("tea", "tea", "Yes")],
    [..."1234567"].map((n) => `tea ${n}`),
    undefined,
    2,
  );
  expect([report.changes.new, report.told]).toEqual([7, ["new: tea 6 |  | Yes", "new: tea 7 |  | Yes"]]);
});
