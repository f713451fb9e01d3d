import { once } from "node:events";
import { renameSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { describe, expect, onTestFinished } from "vitest";
import { has } from "../support/installed";
import { freePort, LOOPBACK } from "../support/ports";
import { startWebServer } from "../support/web-server";
import { botFile, CLI, type Desk, GREET, ircAccount } from "./earshot";
import { test } from "./fixture";

const MB = 1_000_000;
const capped = (megabytes: number) => [process.execPath, `--max-old-space-size=${megabytes}`, CLI];
const ALLOW = ["--allow-net", "--allow-run"];

/** A command that takes a number `n`, and says "done" or what went wrong. */
function attempt(name: string, step: object): string {
  const steps = [{ ...step, onError: [{ reply: "{{ error }}" }] }, { reply: "done" }];
  return `  - ${JSON.stringify({ id: name, commands: [`${name} :n:core.number`], do: steps })}`;
}

/** Gives a function that says something to the bot, and makes sure that it still answers afterwards. */
function talkTo(desk: Desk, file: string, megabytes = 64) {
  const hear = desk.start(["hear", desk.write("bot.yaml", file), "--json", ...ALLOW], { command: capped(megabytes) });
  async function say(text: string) {
    hear.input.write(`${JSON.stringify({ text })}\n`);
    const died = hear.ended.then(({ err }) => Promise.reject(new Error(err)));
    const line = await Promise.race([hear.lines.next((each) => each.startsWith("{"), 100_000), died]);
    const { replies, refusal } = JSON.parse(line);
    return refusal ?? replies[0]?.text;
  }
  return async (text: string) => {
    const answer = await say(text);
    expect(await say("hi")).toBe("Hello, you!");
    return answer;
  };
}

/** Serves as many bytes as the path says, which read as a feed. Nought is never answered. */
async function startSizedServer() {
  const feed = '<rss version="2.0"><channel><title>News</title><item><title>One</title></item></channel></rss>';
  const web = await startWebServer((response, { path }) => path === "/0" || response.end(feed.padEnd(+path.slice(1))));
  onTestFinished(web.stop);
  return web;
}

async function outsideListeners(desk: Desk): Promise<string[]> {
  const { url } = await startSizedServer();
  const print = "const n = +process.argv[2]; n ? process.stdout.write('x'.repeat(n)) : setTimeout(() => {}, 60000)";
  return [
    attempt("http", { http: `${url}/{{ n }}` }),
    attempt("feed", { feed: `${url}/{{ n }}` }),
    attempt("run", { run: { program: process.execPath, args: [desk.write("print.js", print), "+{{ n }}"] } }),
  ];
}

test("a message, a script and a template", async ({ desk }) => {
  const listeners = [
    attempt("spin", { script: "for (let i = 0; i < n; i++); return 1" }),
    attempt("hoard", { script: "return new Uint8Array(n).length" }),
    attempt("loop", {
      let: {
        as: "x",
        value: "{% for a in (1..n) %}{% for b in (1..n) %}{% if a %}{% endif %}{% endfor %}{% endfor %}",
      },
    }),
    attempt("double", {
      let: { as: "x", value: "{% assign s = 'x' %}{% for a in (1..n) %}{% assign s = s | append: s %}{% endfor %}" },
    }),
  ];
  const say = talkTo(desk, botFile("Dewey", GREET, ...listeners));
  const longest = `hi ${"é".repeat(8190)}x`;
  expect(await say(longest)).toBe("Hello, you!");
  expect(await say(`${longest}x`)).toContain("limit of 16 KiB");
  for (const [under, over, limit] of [
    ["spin 1000", "spin 1000000000000", "100 ms"],
    ["hoard 15000000", "hoard 17000000", "16 MB"],
    ["loop 10", "loop 1000", "100 ms"],
    ["double 21", "double 23", "16 MB"],
  ]) {
    expect(await say(over)).toContain(`limit of ${limit}`);
    expect(await say(under)).toBe("done");
  }
});

test("a script leaves nothing behind for the next one", async ({ desk }) => {
  const steps = '[{ script: "globalThis.runs = (globalThis.runs ?? 0) + 1; return runs" }, { reply: "{{ result }}" }]';
  const say = talkTo(desk, botFile("Dewey", GREET, `  - { id: count, commands: [count], do: ${steps} }`));
  expect([await say("count"), await say("count")]).toEqual(["1", "1"]);
});

test("an HTTP reply, a feed and a program's output", async ({ desk }) => {
  const say = talkTo(desk, botFile("Dewey", GREET, ...(await outsideListeners(desk))));
  for (const [name, megabytes] of Object.entries({ http: 5, feed: 10, run: 1 })) {
    expect(await say(`${name} ${megabytes * MB + 1}`)).toContain(`limit of ${megabytes} MB`);
    expect(await say(`${name} ${megabytes * MB}`)).toBe("done");
  }
});

const lines = (count: number, line: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => line(n)).join("\n");
const nested = (depth: number): string =>
  depth ? `[{ if: { test: who, then: ${nested(depth - 1)} } }]` : "[{ reply: deep }]";
const aliases = (depth: number) =>
  lines(depth, (n) => `      a${n}: &a${n} [${Array(10).fill(n ? `*a${n - 1}` : "x")}]`);

/** The parts of a bot that is just within each limit of a file, or just past it when `more` is 1. */
const FILE_LIMITS: Record<string, (more: number) => string> = {
  "50,000 listeners": (more) => lines(49_999 + more, (n) => `  - { id: l${n}, phrases: [word${n}] }`),
  "200,000 entries": (more) => `entities:\n  thing:\n${lines(200_000 + more, (n) => `    - thing${n}`)}`,
  "32 deep": (more) => `  - { id: deep, phrases: [deep], do: ${nested(31 + more)} }`,
  aliases: (more) => `tests:\n- name: t\n  turns:\n  - notifier: n\n    data:\n${aliases(5 + more)}`,
  "20 MB": () => "",
};

function fileAt(limit: string, more: number, ...parts: string[]): string {
  const file = botFile("Dewey", ...parts, GREET, FILE_LIMITS[limit](more));
  return limit === "20 MB" ? `${file}#`.padEnd(20 * MB + more, "x") : file;
}

test.for(Object.keys(FILE_LIMITS))("a bot file at the limit of %s answers", async (limit, { desk }) => {
  expect(await talkTo(desk, fileAt(limit, 0), 384)("hi")).toBe("Hello, you!");
});

describe.skipIf(!has("ngircd"))("a running bot", () => {
  test("refuses a file past each limit, and carries on as it was", async ({ desk, irc, ann }) => {
    const account = ircAccount(irc.port, "burst: 20");
    const run = desk.start(["run", desk.write("bot.yaml", botFile("Dewey", account, GREET))], { command: capped(256) });
    await run.says("Joined #t.");
    for (const limit of Object.keys(FILE_LIMITS)) {
      renameSync(desk.write("saving.tmp", fileAt(limit, 1, account)), join(desk.path, "bot.yaml"));
      await run.says(limit);
      await run.says("stays in place");
      ann.say("dewey", "hi");
      expect(await ann.hear("dewey")).toBe("Hello, ann!");
    }
  });

  test("bounds a webhook's body, waiting replies and the time for anything outside", async ({ desk, irc, ann }) => {
    const [port, closed] = [await freePort(), await freePort()];
    const down = `down: { protocol: irc, host: ${LOOPBACK}, port: ${closed}, tls: false }`;
    const file = botFile(
      "Dewey",
      ircAccount(irc.port, "burst: 20").replace("{ net:", `{ ${down}, net:`),
      `webhook: { enabled: true, port: ${port} }`,
      GREET,
      '  - { id: size, notifier: size, do: [{ say: { to: "net/#t", text: "{{ data.size }}" } }] }',
      '  - { id: pile, notifier: pile, do: [{ each: { of: (1..data.n), do: [{ say: { to: down/bob, text: "{{ data.as }}" } }] } }] }',
      ...(await outsideListeners(desk)),
    );
    const env = { EARSHOT_SECRET_WEBHOOK: "sesame" };
    const run = desk.start(["run", desk.write("bot.yaml", file), ...ALLOW], { command: capped(64), env });
    await run.says("Joined #t.");
    async function post(name: string, body: string) {
      const reply = await fetch(`http://${LOOPBACK}:${port}/${name}?token=sesame`, { method: "POST", body });
      return `${reply.status} ${await reply.text()}`;
    }

    const slow = connect(port, LOOPBACK).setEncoding("utf8");
    onTestFinished(() => void slow.destroy());
    slow.write("POST /size?token=sesame HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\nhalf");
    const givenUp = once(slow, "data");
    for (const name of ["http", "feed", "run"]) ann.say("dewey", `${name} 0`);

    expect(await post("size", "x".repeat(MB + 1))).toMatch(/^413 .*limit of 1 MB/);
    expect(await post("size", "x".repeat(MB))).toMatch(/^200/);
    expect(await ann.hear("dewey", "#t")).toBe(`${MB}`);

    for (let round = 0; round < 10; round++) await post("pile", '{"n": 100, "as": "kept"}');
    await post("pile", '{"n": 1, "as": "one too many"}');
    expect(await run.says("1,000 replies are already waiting")).toContain("one too many");

    for (let count = 0; count < 3; count++) expect(await ann.hear("dewey", "ann")).toContain("limit of 10 seconds");
    expect((await givenUp)[0]).toMatch(/^HTTP\/1.1 408 .*10 seconds/s);
    ann.say("dewey", "hi");
    expect(await ann.hear("dewey", "ann")).toBe("Hello, ann!");
  });
});
