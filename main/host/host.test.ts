import { cpSync, mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { editsBetween } from "../../core/api/edits";
import { createApi } from "../api/api";
import { openHost } from "./host";

const ACCOUNT = { protocol: "irc", host: "irc.example.org" };
const PASSWORD = { account: "libera", slot: { kind: "password" } };
const reversing = { seal: (text) => [...text].reverse().join(""), unseal: (text) => [...text].reverse().join("") };

let home: string;
let host: Awaited<ReturnType<typeof openHost>>;
let api: ReturnType<typeof createApi>;

async function restart(keyring?) {
  await host?.stop();
  host = await openHost({ home, starters: "assets/starters", keyring: () => keyring });
  api = createApi(host);
}

async function ask(name, input = {}) {
  const reply = await api.request(name, { bot: "dewey", ...input });
  if (!reply.ok) throw new Error(reply.error);
  return reply.value;
}

async function change(keys) {
  const { draft, revision } = await ask("draft.get");
  await ask("draft.edit", { base: revision, edits: editsBetween(draft, { ...draft, ...keys }) });
}

function password(id = "libera") {
  const { data, draft } = host.bots.get("dewey");
  return data.secrets.get({ ...PASSWORD, account: id }, draft.bot.accounts[id]);
}

beforeEach(async () => {
  home = mkdtempSync(join(tmpdir(), "earshot-host-"));
  host = undefined;
  await restart();
  await ask("bots.create", { name: "Dewey" });
  await change({ accounts: { libera: ACCOUNT } });
});
afterEach(async () => {
  await host.stop();
  rmSync(home, { recursive: true });
});

describe("a password", () => {
  const stored = () =>
    ["", ".good"].map((ending) => readFileSync(join(home, `bots/dewey/secrets.json${ending}`), "utf8")).join();
  const give = () => ask("secrets.set", { address: PASSWORD, value: "s3cret" });

  it("lasts only for the run without a keyring, and never comes back through the API", async () => {
    await give();
    expect(password()).toBe("s3cret");
    expect(await ask("secrets.list")).toEqual({ keeping: "memory", secrets: [{ address: PASSWORD, state: "set" }] });
    await restart();
    expect(password()).toBeUndefined();
  });

  it("goes into a private file when that is chosen, and out of it when that is taken back", async () => {
    await give();
    await ask("settings.change", { secretsInFile: true });
    await restart();
    expect(password()).toBe("s3cret");
    expect(statSync(join(home, "bots/dewey/secrets.json")).mode & 0o777).toBe(0o600);
    await ask("settings.change", { secretsInFile: false });
    await restart();
    expect(stored()).not.toContain("s3cret");
  });

  it("outlasts a run in which the keyring is missing", async () => {
    await restart(reversing);
    await give();
    await restart();
    expect(stored()).not.toContain("s3cret");
    expect((await ask("secrets.list")).secrets[0].state).toBe("locked");
    await ask("secrets.set", { address: { name: "token" }, value: "other" });
    await restart(reversing);
    expect(password()).toBe("s3cret");
  });

  it("follows the owner's change of port or name, but not of server", async () => {
    await give();
    await change({ accounts: { libera: { ...ACCOUNT, port: 7000 } } });
    await change({ accounts: { renamed: { ...ACCOUNT, port: 7000 } } });
    expect(password("renamed")).toBe("s3cret");
    await change({ accounts: { renamed: { ...ACCOUNT, port: 7000, host: "irc.example.net" } } });
    expect(password("renamed")).toBeUndefined();
  });

  it.each([{ port: 7000 }, { tls: false }, { fingerprint: "AB" }])("does not follow %j from a file", async (edit) => {
    await give();
    const { draft } = host.bots.get("dewey");
    draft.replace({ ...draft.bot, accounts: { libera: { ...ACCOUNT, ...edit } } });
    expect(password()).toBeUndefined();
  });
});

describe("the editor", () => {
  it("refuses an edit of a draft that has moved on", async () => {
    await expect(ask("draft.edit", { base: 0, edits: [] })).rejects.toThrow("changed somewhere else");
  });

  it("keeps what is remembered when an account is renamed", async () => {
    const owner = { kind: "user", account: "libera", name: "ann", bridge: "" };
    await ask("memory.set", { owner, name: "pints", keys: [], value: 3 });
    await change({ accounts: { renamed: ACCOUNT } });
    expect((await ask("memory.variables", { search: "" })).variables).toEqual([
      { owner: { ...owner, account: "renamed" }, name: "pints", value: 3 },
    ]);
  });

  it("gives Try a memory of its own", async () => {
    await change({
      listeners: [{ id: "count", phrases: ["go"], do: [{ add: { "bot.n": 1 } }, { reply: "{{ bot.n }}" }] }],
    });
    await ask("try.cue", { cue: { text: "go" } });
    expect((await ask("try.cue", { cue: { text: "go" } })).effects.at(-1).speech.text).toBe("2");
    expect((await ask("memory.variables", { search: "" })).total).toBe(0);
  });

  it("brings a deleted bot back whole", async () => {
    await ask("draft.publish", { note: "First" });
    const trashed = await ask("bots.remove");
    expect(await ask("bots.list")).toEqual([]);
    await expect(ask("bots.restore", { trashed: "../bots" })).rejects.toThrow("no longer in the trash");
    await ask("bots.restore", { trashed });
    expect(await ask("versions.list")).toMatchObject([{ number: 1, note: "First", live: true }]);
  });

  it("does not call a version live while it is still being taken up", async () => {
    let written = () => {};
    const writing = new Promise<void>((resolve) => {
      written = resolve;
    });
    vi.spyOn(host.bots.get("dewey").data.local, "flush").mockReturnValueOnce(writing);
    const published = ask("draft.publish");
    await expect.poll(() => ask("draft.check")).toMatchObject({ unpublished: 0, publishing: true });
    written();
    await published;
    expect(await ask("draft.check")).toMatchObject({ unpublished: 0, publishing: false });
  });

  it("gives every bot a folder that Windows can have too", async () => {
    const ids = [];
    for (const name of ["Aux", "AUX!", "Auxin", "../"]) ids.push(await ask("bots.create", { name }));
    expect(ids).toEqual(["aux-bot", "aux-bot-2", "auxin", "bot"]);
  });

  it("has its data folder to itself", async () => {
    await expect(openHost({ home, starters: "" })).rejects.toThrow("Another Earshot");
  });

  it("opens a data folder of format 1", async () => {
    await host.stop();
    host = undefined;
    rmSync(home, { recursive: true });
    cpSync(new URL("samples/format-1", import.meta.url), home, { recursive: true });
    await restart();
    expect(await ask("notices.list")).toEqual([]);
    expect(await ask("settings.get")).toMatchObject({ theme: "dark", secretsInFile: true, window: { width: 1200 } });
    expect(await ask("versions.list")).toEqual([{ number: 1, when: 1776704400000, note: "First", live: true }]);
    expect(await ask("draft.check")).toMatchObject({ unpublished: 1, problems: [] });
    expect(host.bots.get("dewey").data.local.value).toMatchObject({ grants: { net: true }, log: { keepDays: 30 } });
    expect(password()).toBe("s3cret");
  });
});
