import { describe, expect, it } from "vitest";
import { explainDecision } from "./engine";
import { compileProgram } from "./program";
import { NO_SCRIPTS, programOf, rigOf } from "./testing";
import { previewTemplate, variablesAt } from "./variables";

const SETTING = `
accounts: { libera: { protocol: irc, host: irc.example.org } }
contexts: { serious: { per: channel }, general: { channels: ["#general"] } }
`;
const problemsOf = (steps) =>
  programOf(`${SETTING}listeners: [{ id: a, commands: ["a :text"], do: [${steps}] }]`).problems.map(
    ({ severity, path, message }) => `${severity} ${path.slice(3).join(".")} ${message}`,
  );

describe("the problems of a step", () => {
  it.each([
    ['{ reply: "" }', /^error 0.reply Fill in “Text”/],
    ['{ reply: [ok, "{{ who | shout }}"] }', /^error 0.reply.1 There is no filter/],
    ['{ reply: "{{ txt }}" }', /^warning 0.reply .*“txt”.* Did you mean “text”/],
    ['{ reply: "{{ answer }}" }, { ask: Well? }', /^warning 0.reply .*“answer”/],
    ['{ each: { of: text } }, { reply: "{{ it }}" }', /^warning 1.reply .*“it”/],
    ['{ later: { after: 1m, do: [{ ask: Well? }] } }, { reply: "{{ answer }}" }', /^warning 1.reply/],
    ['{ add: { user.pints: 1 } }, { reply: "{{ user.pint }}" }', /^warning 1.reply .*“user.pints”/],
    ["{ set: { pints: 1 } }", /^error 0.set.pints Start with whose/],
    ['{ say: { to: "liberia/#a", text: Hi } }', /^error 0.say.to .*Did you mean “libera”/],
    ["{ enter: general }", /^error 0.enter .*follows a rule/],
    ["{ leave: silly }", /^error 0.leave There is no context/],
    ["{ switch: { listener: b } }", /^error 0.switch.listener There is no listener/],
    ["{ notify: nobody }", /^error 0.notify No listener waits/],
    ["{ ask: { question: Well?, expect: core.yes } }", /^error 0.ask.expect There is no entity/],
    ["{ ask: { question: Well?, timeout: soon } }", /^error 0.ask.timeout .*length of time/],
    ["{ ask: { question: Well?, as: user } }", /^error 0.ask.as .*already means/],
    ['{ later: { at: "25:00" } }', /^error 0.later.at .*not a time/],
    ['{ if: { test: "text ==" } }', /^error 0.if.test .*missing/],
    ['{ http: "https://{{ text }}/" }', /^error 0.http .*choose the host/],
    ['{ http: "https://example.org/{{ secrets[text] }}" }', /^error 0.http Write the secret's name/],
    ['{ reply: "{{ secrets.key }}" }', /^error 0.reply A secret can be used only/],
    ['{ run: "{{ text }}" }', /^error 0.run .*cannot choose it/],
    ['{ run: { program: /bin/sh, args: [-c, "echo {{ text }}"] } }', /^error 0.run.args.1 sh would run/],
    ['{ run: { program: sudo, args: [bash, -c, "{{ text }}"] } }', /^error 0.run.args.2 sudo would run/],
    ['{ run: { program: grep, args: ["{{ text }}", notes] } }', /^warning 0.run.args.0 .*option/],
  ])("%s", (steps, problem) => expect(problemsOf(steps)).toEqual([expect.stringMatching(problem)]));

  it.each([
    '{ if: { test: text, else: [{ ask: Well? }] } }, { reply: "{{ answer }}" }',
    '{ http: "{{ secrets.hook }}", onError: [{ reply: "{{ error }}" }] }',
    '{ run: { program: grep, args: [--, "{{ text }}"] } }',
    '{ run: { program: python3, args: [report.py, "--name={{ text }}"] } }',
    '{ say: { to: "#a/b", text: Hi } }, { say: { to: "{{ account }}/#a", text: Hi } }',
  ])("%s has none", (steps) => expect(problemsOf(steps)).toEqual([]));
});

describe("a bot with mistakes", () => {
  const yaml = `
timezone: Mars/Olympus
listeners:
  - { id: broken, phrases: [hi there], do: [{ reply: "{{ who" }] }
  - { id: fine, phrases: [hi], do: [{ reply: '{{ when | date: "%H:%M" }}' }] }
  - { id: fine, phrases: [hi there], do: [{ reply: second }] }
  - { id: "", cooldown: often }
  - { id: draft, enabled: false, phrases: [hi there], do: [{ reply: "" }] }
  - { id: wake, commands: [wake], do: [{ switch: { listener: draft, to: "on" } }] }`;

  it("lists them, and only warns about a listener that is off", () => {
    expect(programOf(yaml).problems.map(({ severity, path }) => `${severity} ${path.join(".")}`)).toEqual([
      "error listeners.3",
      "error timezone",
      "error listeners.0.do.0.reply",
      "error listeners.2.id",
      "error listeners.3.id",
      "error listeners.3.cooldown.lasts",
      "warning listeners.4.do.0.reply",
    ]);
  });

  it("lets the sound listener win, and explains it so", () => {
    const { say, hear } = rigOf(yaml);
    say("wake");
    expect(say("hi there")).toEqual(["17:00"]);
    const who = { nick: "ann", key: "ann", address: "ann" };
    const message = { kind: "message", origin: { kind: "local", id: "" }, who, what: "hi there", when: 0 };
    const where = { ...who, kind: "private", name: "ann" };
    const { winners } = explainDecision(
      programOf(yaml),
      { ...message, where },
      hear({ text: "hi there" }).circumstances,
    );
    expect(winners).toMatchObject([{ listener: "fine", pattern: "hi" }]);
  });
});

it("warns when a capture hides what is remembered", () => {
  const { problems } = programOf(
    'listeners: [{ id: a, commands: ["a :user"], do: [{ reply: "{{ user }} {{ user.pints }}" }] }]',
  );
  expect(problems).toMatchObject([{ severity: "warning", span: { start: 14, end: 18 } }]);
});

it("reuses unchanged listeners, yet sees what changed around them", () => {
  const previous = programOf(`${SETTING}listeners: [{ id: a, commands: [a], do: [{ enter: serious }] }]`);
  const [listener] = previous.bot.listeners;
  const bot = { ...previous.bot, contexts: {}, listeners: [{ id: "b", exact: ["b"] }, listener] };
  const next = compileProgram(bot, { scripts: NO_SCRIPTS, previous });
  expect(next.work.checked.get(listener)).toBe(previous.work.checked.get(listener));
  expect(next.problems).toMatchObject([{ path: ["listeners", 1, "do", 0, "enter"] }]);
});

describe("the variables at a step", () => {
  const { bot } = programOf(`
entities: { beer: [Oberon] }
listeners:
  - id: a
    phrases: ["{{beer}} on {{day:core.date}}"]
    do:
      - ask: { question: Sure?, expect: core.yesno, as: sure }
      - each: { of: sure, as: one, do: [] }
  - { id: b, schedule: "0 9 * * *", do: [{ add: { bot.pints: 1 } }] }`);
  const names = (index, path) => variablesAt(bot, bot.listeners[index], path).map(({ name }) => name);

  it("are those that exist by then", () => {
    expect(names(0, ["do", 0]).slice(0, 3)).toEqual(["beer", "day", "who"]);
    expect(names(0, ["listeners", 0, "do", 1, "each", "do", 0]).slice(0, 2)).toEqual(["one", "sure"]);
    expect(names(0, ["do", 2])).not.toContain("one");
    expect(names(1, ["do", 0])).toEqual(["when", "now", "me", "bot.pints"]);
  });

  it("preview a text", () => {
    const variables = variablesAt(bot, bot.listeners[0], ["do", 1]);
    const text = '{{ who }}: {{ beer }} on a {{ day | date: "%A" }}, {{ bot.pints }}, {{ sure }}';
    expect(previewTemplate(text, variables, "Nowhere").text).toMatch(/^ann: Oberon on a \w+day, 3, true$/);
    expect(previewTemplate("{{ who", variables, "UTC").error).toContain("close");
  });
});
