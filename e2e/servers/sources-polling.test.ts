import { describe, expect, onTestFinished, test } from "vitest";
import { createManualClock } from "../../core/clock";
import type { Message } from "../../core/message";
import type { LocalService } from "../../core/outside";
import type { Source } from "../../core/sources/source";
import type { SourceStatus } from "../../core/sources/status";
import { createMemoryStore } from "../../core/store";
import { createOutside } from "../../main/outside/create-outside";
import { createScripts } from "../../main/scripts/sandbox";
import { previewSource, runSources } from "../../main/sources/run-sources";
import { freePort, LOOPBACK } from "../support/ports";
import { until } from "../support/until";
import { startWebServer } from "../support/web-server";

const scripts = await createScripts();
const real = createOutside({ grants: () => ({ net: true, run: true, read: [] }), secret: (name) => `${name}-value` });

const post = (title: string) => `<title>${title}</title><guid>id-${title}</guid>`;
const rss = (...items: string[]) =>
  `<rss><channel><title>Menu</title>${items.map((item) => `<item>${item}</item>`).join("")}</channel></rss>`;
const posts = (...titles: string[]) => rss(...titles.map(post));

async function site(body: string) {
  const page = { body, status: 200, headers: {} as Record<string, string> };
  const server = await startWebServer((response, { headers }) => {
    const same = page.headers.etag && headers["if-none-match"] === page.headers.etag;
    response.writeHead(same ? 304 : page.status, page.headers).end(page.body);
  });
  onTestFinished(server.stop);
  return Object.assign(page, server);
}

function listen(source: Source, { store = createMemoryStore(), services = [] as LocalService[] } = {}) {
  const clock = createManualClock(Date.now());
  const messages: Message[] = [];
  const statuses: SourceStatus[] = [];
  const sources = runSources({
    clock,
    store,
    scripts,
    outside: { ...real, discover: async () => services },
    onMessage: (message) => messages.push(message),
    onStatus: (_, status) => statuses.push(status),
  });
  onTestFinished(sources.stop);
  sources.update({ news: source });
  const status = () => statuses.at(-1) as SourceStatus;
  /** Moves on to the next poll, and gives what was heard in it. */
  async function poll() {
    const before = messages.length;
    clock.moveTo(clock.next() ?? clock.now());
    await until(() => !status().polling);
    return messages.slice(before).map(({ what }) => what);
  }
  return { ...sources, clock, store, messages, status, poll };
}

describe("a feed", () => {
  test("skips what is there at first, then gives each new post once, oldest first", async () => {
    const page = await site(posts("a"));
    const news = listen({ feed: page.url, every: "1s" });
    expect(await news.poll()).toEqual([]);
    page.body = posts("c", "b", "b", "a");
    expect(await news.poll()).toEqual(["b", "c"]);
    expect(await news.poll()).toEqual([]);
    expect(news.status()).toEqual({
      polling: false,
      heard: 2,
      lastPoll: news.clock.now(),
      nextPoll: news.clock.now() + 1000,
    });
    expect(news.messages[0]).toMatchObject({
      origin: { kind: "source", id: "news" },
      who: { nick: "Menu" },
      where: { name: "news" },
      item: { id: "id-b", feed: "Menu" },
    });
  });

  test("gives its backlog at the first poll that works, and not again after a restart", async () => {
    const page = await site(posts("c", "b", "a"));
    const source = { feed: page.url, backlog: 2 };
    const news = listen(source);
    page.status = 500;
    expect(await news.poll()).toEqual([]);
    expect(news.status().error).toContain("status 500");
    page.status = 200;
    expect(await news.poll()).toEqual(["b", "c"]);
    expect(news.status().error).toBeUndefined();
    await news.stop();
    page.body = posts("f", "e", "d", "c", "b", "a");
    expect(await listen(source, { store: news.store }).poll()).toEqual(["d", "e", "f"]);
  });

  test("that starts empty gives its first post, and does not repeat one that drops out and returns", async () => {
    const page = await site("");
    const news = listen({ feed: page.url });
    const heard = [];
    for (page.body of [posts(), posts("a"), posts(), "<html>", posts("b", "a")]) heard.push(await news.poll());
    expect(heard).toEqual([[], ["a"], [], [], ["b"]]);
  });

  test("without ids tells a corrected post from a new one", async () => {
    const linked = (title: string, link: string) => `<title>${title}</title><link>/${link}</link>`;
    const page = await site(rss(linked("Suop", "1"), "<title>Bare</title>"));
    const news = listen({ feed: page.url });
    await news.poll();
    page.body = rss(linked("Soup", "1"), "<title>Bare</title>");
    expect(await news.poll()).toEqual([]);
    page.body = rss(
      linked("Pie", "1"),
      linked("Soup", "2"),
      linked("Soup", "1"),
      "<description>Untitled</description>",
    );
    expect(await news.poll()).toEqual(["Untitled", "Soup", "Pie"]);
  });

  test("is asked only for changes, also after a restart", async () => {
    const page = await site(posts("a"));
    page.headers = { etag: '"v1"', "last-modified": "Mon, 20 Apr 2020 10:00:00 GMT" };
    const news = listen({ feed: page.url });
    await news.poll();
    await news.stop();
    const again = listen({ feed: page.url }, { store: news.store });
    expect([await again.poll(), again.status().error]).toEqual([[], undefined]);
    expect(page.requests[1]?.headers).toMatchObject({
      "if-none-match": '"v1"',
      "if-modified-since": page.headers["last-modified"],
    });
    Object.assign(page, { body: posts("b", "a"), headers: { etag: '"v2"' } });
    expect(await again.poll()).toEqual(["b"]);
  });

  test("that asks for a pause gets it, even across a restart", async () => {
    const page = Object.assign(await site(""), { status: 429, headers: { "retry-after": "3600" } });
    const news = listen({ feed: page.url, every: "1s" });
    await news.poll();
    const { nextPoll = 0, error } = news.status();
    expect(error).toContain("busy");
    expect(nextPoll).toBeGreaterThanOrEqual(news.clock.now() + 3_600_000);
    await news.stop();
    expect(listen({ feed: page.url, every: "1s" }, { store: news.store }).status().nextPoll).toBe(nextPoll);
  });

  test("can be previewed, newest first", async () => {
    const page = await site(posts("b", "a"));
    const latest = await previewSource({ feed: page.url }, { outside: real, scripts });
    expect(latest.map(({ what }) => what)).toEqual(["b", "a"]);
    await expect(previewSource({ feed: "" }, { outside: real, scripts })).rejects.toThrow("Fill in “Feed address”");
  });
});

describe("editing the bot", () => {
  test("leaves an unchanged source alone, and keeps what was seen when only its pace changes", async () => {
    const page = await site(posts("a"));
    const news = listen({ feed: page.url });
    await news.poll();
    const before = news.status();
    news.update({ news: { feed: page.url } });
    expect(news.status()).toBe(before);
    page.body = posts("b", "a");
    news.update({ news: { every: "1h", feed: page.url } });
    expect(await news.poll()).toEqual(["b"]);
  });

  test("starts afresh at another address, and forgets a source that is removed", async () => {
    const [first, second] = [await site(posts("a")), await site(posts("x", "y"))];
    const news = listen({ feed: first.url });
    await news.poll();
    news.update({ news: { feed: second.url } });
    expect(await news.poll()).toEqual([]);
    expect(news.store.list("source-items")).toHaveLength(2);
    news.update({});
    expect([news.store.list("source-items"), news.clock.next()]).toEqual([[], undefined]);
  });

  test("does not poll a source whose settings are wrong", async () => {
    const news = listen({ feed: (await site("")).url, every: "0.1s" });
    expect([news.status().error, news.clock.next()]).toEqual([expect.stringContaining("once a second"), undefined]);
  });
});

test("polls once after a long sleep, and once however often it is asked to poll now", async () => {
  const page = await site(posts());
  const news = listen({ feed: page.url, every: "1s" });
  news.clock.moveTo(news.clock.now() + 86_400_000);
  await until(() => !news.status().polling);
  news.pollNow("news");
  news.pollNow("news");
  await until(() => !news.status().polling);
  expect([page.requests.length, news.clock.next()]).toEqual([2, news.clock.now() + 1000]);
});

test("a status is heard when it changes, though somebody else's computer does not answer", async () => {
  const ann = await site("[20-Dec-2020 09:15 AM] asleep\n");
  const services = [
    { name: "ann", host: LOOPBACK, port: ann.port },
    { name: "bob", host: LOOPBACK, port: await freePort() },
  ];
  const nearby = listen({ injour: true }, { services });
  expect(await nearby.poll()).toEqual([]);
  ann.body = "[20-Dec-2020 12:05 AM] a cup of tea\n";
  expect([await nearby.poll(), await nearby.poll()]).toEqual([["a cup of tea"], []]);
  expect(nearby.messages).toMatchObject([{ who: { nick: "ann" }, when: new Date(2020, 11, 20, 0, 5).getTime() }]);
  expect(nearby.status().error).toContain("The status of bob could not be read");
});

describe("a person's own source", () => {
  const printing = (text: string) => ({ program: process.execPath, args: ["-p", JSON.stringify(text)], backlog: 9 });

  test("hears a program's lines once each, and reports a line that it cannot read", async () => {
    const builds = listen(
      printing('{"what":"built","who":"ci","where":"lab","when":1600000000,"n":1}\r\n\noops\n"bare"'),
    );
    expect([await builds.poll(), await builds.poll()]).toEqual([["built", "bare"], []]);
    expect(builds.messages[0]).toMatchObject({
      who: { nick: "ci" },
      where: { name: "lab" },
      when: 1.6e12,
      item: { n: 1 },
    });
    expect(builds.status().error).toMatch(/^Line 3 .* not valid JSON/);
  });

  test("puts secrets into the address, the headers and the body, each in its own encoding", async () => {
    const page = await site("[]");
    const outside = { ...real, secret: (name: string) => (name === "address" ? page.url : 'a&"b') };
    const http = "{{ secrets.address }}/?k={{secrets.key}}";
    const request = { method: "POST", headers: { "X-Key": "{{ secrets.key }}" }, body: '{"k": "{{ secrets.key }}"}' };
    await previewSource({ http, script: "return reply.json", ...request }, { outside, scripts });
    expect(page.requests).toMatchObject([{ path: "/?k=a%26%22b", headers: { "x-key": 'a&"b' } }]);
    expect(JSON.parse(page.requests[0]?.body ?? "")).toEqual({ k: 'a&"b' });
  });

  test("tells why a program failed", async () => {
    const builds = listen({ program: process.execPath, args: ["-e", "console.error('no disk'); process.exit(2)"] });
    await builds.poll();
    expect(builds.status().error).toContain("failed with code 2. no disk");
  });

  test("maps a web service's reply with a script, sending its token", async () => {
    const page = await site('[{"id": 1, "dish": "soup"}]');
    const script = "return reply.json.map(({ id, dish }) => ({ id, what: dish }))";
    const orders = listen({ http: page.url, script, secret: "kitchen" });
    await orders.poll();
    page.body = '[{"id": 1, "dish": "more soup"}, {"id": 2, "dish": "soup"}]';
    expect(await orders.poll()).toEqual(["soup"]);
    expect(page.requests[0]?.headers.authorization).toBe("Bearer kitchen-value");
    page.body = "not JSON";
    expect([await orders.poll(), orders.status().error]).toEqual([[], expect.stringContaining("null")]);
  });
});
