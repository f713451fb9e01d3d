import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { listTasks } from "../../core/engine/pending";
import { rigOf } from "../../core/engine/testing";
import { NO_GRANTS } from "../../core/outside";
import { createOutside } from "../../main/outside/create-outside";
import { openStore } from "../../main/storage/sqlite-store";
import { createTemporaryFolder } from "../support/temporary-folder";
import { startWebServer } from "../support/web-server";

const SECRET = "s3cr3t/token+1";
const FEED = `<rss version="2.0"><channel><title>News</title>${["One", "Two", "Three"].map((title) => `<item><title>${title}</title></item>`).join("")}</channel></rss>`;

const folder = createTemporaryFolder("actions");
const granted = join(folder.path, "granted");
mkdirSync(granted);
writeFileSync(join(granted, "menu.json"), '{"today": "soup"}');
writeFileSync(join(folder.path, "private.txt"), "not for chat");

const server = await startWebServer((response, request) => {
  if (request.path === "/feed") return response.end(FEED);
  response.writeHead(request.path === "/missing" ? 404 : 200, { "content-type": "application/json" });
  return response.end(JSON.stringify(request));
});
afterAll(async () => {
  await server.stop();
  folder.remove();
});

async function perform(steps, text = "x", grants = { net: true, run: true, read: [granted] }) {
  const secrets = { key: SECRET, hook: `${server.url}/hooks/T0/very-secret` };
  const outside = createOutside({ grants: () => grants, secret: (name) => secrets[name] });
  const rig = rigOf(`listeners: [{ id: a, commands: ["go :x"], do: [${steps}] }]`, { outside });
  await rig.hear({ text: `go ${text}` }).done;
  return { said: rig.speeches.map((speech) => speech.text), failures: rig.failures(), notes: rig.notes };
}

describe("a web request", () => {
  it("encodes chat text for each place, and gives its JSON to later actions", async () => {
    const text = 'é "&a=/?#';
    const { said } = await perform(
      `{ http: { url: "${server.url}/find/{{ x }}", headers: { X-Said: "{{ x }}" }, json: { text: "{{ x }}", size: "{{ x | size }}" } } },
       { reply: "{{ reply.method }}" }`,
      text,
    );
    const { path, headers, body } = server.requests.at(-1);
    expect([path, headers["x-said"], JSON.parse(body)]).toEqual([
      `/find/${encodeURIComponent(text)}`,
      '%C3%A9 "&a=/?#',
      { text, size: 9 },
    ]);
    expect(said).toEqual(["POST"]);
  });

  it("sends a form", async () => {
    await perform(`{ http: { url: "${server.url}/", form: { q: "{{ x }}!" } } }`, "a&b");
    expect(server.requests.at(-1)).toMatchObject({
      body: "q=a%26b!",
      headers: { "content-type": "application/x-www-form-urlencoded" },
    });
  });

  it("fails on an error status, unless told otherwise", async () => {
    const missing = `url: "${server.url}/missing"`;
    expect(await perform(`{ http: { ${missing} } }, { reply: never }`)).toMatchObject({
      said: [],
      failures: [expect.stringContaining("404")],
    });
    expect((await perform(`{ http: { ${missing}, anyStatus: true } }, { reply: "{{ reply_status }}" }`)).said).toEqual([
      "404",
    ]);
  });

  it("sends secrets, and never lets them back in", async () => {
    const outcome = await perform(
      `{ http: { url: "{{ secrets.hook }}?k={{ secrets.key }}", headers: { Authorization: "Basic {{ secrets.key | base64_encode }}" } } },
       { reply: "{{ reply }}" }`,
    );
    expect(server.requests.at(-1)).toMatchObject({
      path: `/hooks/T0/very-secret?k=${encodeURIComponent(SECRET)}`,
      headers: { authorization: `Basic ${btoa(SECRET)}` },
    });
    expect(outcome.said[0]).toContain("Basic •••");
    expect(JSON.stringify(outcome)).not.toMatch(/s3cr3t|czNjcjN0|very-secret/);
  });
});

describe("feeds, files and programs", () => {
  const node = JSON.stringify(process.execPath);
  writeFileSync(join(folder.path, "echo.js"), "console.log(JSON.stringify(process.argv.slice(2)))");
  writeFileSync(join(folder.path, "fail.js"), "console.error('bad key', process.argv[2]); process.exit(3)");

  it("reads a feed's latest items", async () => {
    const { said } = await perform(
      `{ feed: { url: "${server.url}/feed", limit: 2 } }, { each: { of: items, do: [{ reply: "{{ it.title }}" }] } }`,
    );
    expect(said).toEqual(["One", "Two"]);
  });

  it("reads only inside the folder", async () => {
    const steps = `{ read: { folder: "${granted}", file: "{{ x }}" } }, { reply: "{{ contents.today }}{{ contents.size }}" }`;
    expect((await perform(steps, "menu.json")).said).toEqual(["soup1"]);
    expect(await perform(steps, "../private.txt")).toMatchObject({ said: [], failures: [expect.any(String)] });
  });

  it("passes chat text as one argument, never as an option", async () => {
    const steps = `{ run: { program: ${node}, args: ["${folder.path}/echo.js", "{{ x }}"] } }, { reply: "{{ output.size }} {{ output }}" }`;
    expect((await perform(steps, "a; echo $HOME")).said).toEqual(["1 a; echo $HOME"]);
    expect(await perform(steps, "--help")).toMatchObject({ said: [], failures: [expect.stringContaining("option")] });
  });

  it("tells why a program failed, less the secret", async () => {
    const { said } = await perform(
      `{ run: { program: ${node}, args: ["${folder.path}/fail.js", "{{ secrets.key }}"] }, onError: [{ reply: "{{ error }}" }] }`,
    );
    expect(said).toEqual([expect.stringMatching(/error 3: bad key •••$/)]);
  });

  it("needs a grant for each", async () => {
    const before = server.requests.length;
    for (const step of [`http: "${server.url}/"`, `run: ${node}`, `read: { folder: "${granted}", file: menu.json }`]) {
      expect((await perform(`{ ${step} }`, "x", NO_GRANTS)).failures).toEqual([expect.stringContaining("--allow")]);
    }
    expect(server.requests).toHaveLength(before);
  });
});

it("keeps memory, a question and a task in SQLite across a restart", async () => {
  const yaml = `
listeners:
  - id: a
    commands: ["go :x"]
    do:
      - add: { "user.counts[x]": 2 }
      - later: { after: 5m, do: [{ reply: "Later {{ x }}" }] }
      - ask: More?
      - reply: "{{ answer }} {{ user.counts }}"`;
  const open = () => openStore(join(folder.path, "memory.db"), { onTrouble: (text) => expect.fail(text) });
  const before = open();
  const first = rigOf(yaml, { store: before });
  first.say("go 🍺%_");
  await first.engine.stop();
  before.close();
  const store = open();
  const { say, wait } = rigOf(yaml, { store });
  expect([...say("Yes"), ...wait("5m")]).toEqual(['Yes {"🍺%_":2}', "Later 🍺%_"]);
  expect(listTasks(store)).toEqual([]);
  store.close();
});
