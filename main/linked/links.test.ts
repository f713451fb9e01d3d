import {
  chmodSync,
  lstatSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import iconv from "iconv-lite";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import writeFileAtomic from "write-file-atomic";
import type { LinkState } from "../../core/api/files";
import { readBotBytes } from "../files/read-bot-file";
import { type Host, openHost } from "../host/host";
import { openLinks } from "./links";

vi.mock("write-file-atomic", { spy: true });

const TEXT = `# Our porter
format: 1
name: Porter
listeners:
  # Mornings only
  - id: greet
    phrases: [good morning]
    do:
      - reply: Café is open
  - id: bye
    phrases: [bye]
    do:
      - reply: Bye
`;
const soon = <T>(read: () => T) => expect.poll(read);

let folder: string;
let path: string;
let host: Host | undefined;
const onDisk = () => readFileSync(path, "utf8");

/** In one step, since the link may be reading the file on another thread, and would find it empty. */
function replaceFile(text: string) {
  writeFileSync(`${path}.new`, text);
  renameSync(`${path}.new`, path);
}

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "earshot-linked-"));
  path = join(folder, "porter.bot.yaml");
  writeFileSync(path, TEXT);
});
afterEach(async () => {
  vi.mocked(writeFileAtomic).mockReset();
  await quit();
  rmSync(folder, { recursive: true });
});

async function quit() {
  await host?.stop();
  host = undefined;
}

async function start(file = path) {
  host = await openHost({ home: join(folder, "home"), starters: folder });
  const links = openLinks(host);
  const id = (await links.open(file)) ?? "";
  const hosted = host.bots.get(id);
  const { draft } = hosted;
  const state = () => links.stateOf(id);
  return {
    links,
    id,
    hosted,
    state,
    replies: () => draft.bot.listeners.map((listener) => listener.do?.[0]?.reply),
    say: (index: number, value: string) =>
      draft.edit(draft.revision, [{ op: "set", path: ["listeners", index, "do", 0, "reply"], value }]),
    async reaches<Kind extends LinkState["kind"]>(kind: Kind) {
      await soon(() => state()?.kind).toBe(kind);
      return state() as Extract<LinkState, { kind: Kind }>;
    },
  };
}

test("a file that nobody edits is not touched, and opens as one bot that is not yet reviewed", async () => {
  const { ino, mtimeMs } = statSync(path);
  const { links, id, hosted } = await start();
  symlinkSync(path, join(folder, "alias.yaml"));
  expect(await links.open(join(folder, "alias.yaml"))).toBe(id);
  expect(hosted.data.local.value).toMatchObject({ unreviewed: true, grants: { net: false, run: false, read: [] } });
  await quit();
  expect(statSync(path)).toMatchObject({ ino, mtimeMs });
});

test.each([
  ["utf-8", "", "\n"],
  ["utf-8", "\uFEFF", "\r\n"],
  ["utf-16le", "\uFEFF", "\r\n"],
  ["utf-16be", "", "\n"],
  ["windows-1252", "", "\r"],
])("a save at quit keeps comments, mode, link and %s %j %j", async (encoding, mark, end) => {
  const encode = (text: string) => iconv.encode(mark + text.replaceAll("\n", end), encoding);
  const link = join(folder, "link.bot.yaml");
  writeFileSync(path, encode(TEXT));
  chmodSync(path, 0o640);
  symlinkSync(path, link);
  (await start(link)).say(1, "À bientôt");
  await quit();
  expect(readFileSync(path)).toEqual(encode(TEXT.replace("Bye", "À bientôt")));
  expect(statSync(path).mode & 0o777).toBe(0o640);
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
});

test("a text that the file's encoding cannot hold makes it UTF-8", async () => {
  writeFileSync(path, iconv.encode(TEXT, "windows-1252"));
  (await start()).say(1, "До свидания");
  await soon(onDisk).toBe(TEXT.replace("Bye", "До свидания"));
});

test("outside edits are taken: by a rename, and while Earshot was closed", async () => {
  const first = await start();
  replaceFile(TEXT.replace("Bye", "Ciao"));
  await soon(first.replies).toEqual(["Café is open", "Ciao"]);
  await quit();
  writeFileSync(path, TEXT.replace("Bye", "Adieu"));
  await soon((await start()).replies).toEqual(["Café is open", "Adieu"]);
});

test("a new comment is no conflict", async () => {
  const { say } = await start();
  writeFileSync(path, `# New\n${TEXT}`);
  say(1, "Later");
  await soon(onDisk).toBe(`# New\n${TEXT.replace("Bye", "Later")}`);
});

test("a file that does not load is never overwritten, and the edits made meanwhile outlast a restart", async () => {
  const first = await start();
  const broken = TEXT.replace("Bye", "{{ who }}, bye");
  replaceFile(broken);
  first.say(0, "Closed");
  expect((await first.reaches("broken")).problems).toMatchObject([{ line: 13, column: 16 }]);
  await quit();
  expect(onDisk()).toBe(broken);

  const { reaches, links, id } = await start();
  writeFileSync(path, TEXT.replace("Bye", "Ciao"));
  const question = await reaches("asks");
  expect(question).toMatchObject({ mine: [{ name: "greet" }], theirs: [{ name: "bye" }], combinable: true });
  await links.get(id).answer(question.about, "both");
  expect(onDisk()).toBe(TEXT.replace("Bye", "Ciao").replace("Café is open", "Closed"));
});

test("an answer holds only for the version that was shown, and what it overwrites is kept", async () => {
  const { say, reaches, links, id, state } = await start();
  writeFileSync(path, TEXT.replace("Bye", "Theirs"));
  say(1, "Mine");
  const question = await reaches("asks");
  expect(question.combinable).toBe(false);
  writeFileSync(path, TEXT.replace("Bye", "Theirs again"));
  await expect(links.get(id).answer(question.about, "mine")).rejects.toThrow("changed again");
  const copy = await links.get(id).answer((await reaches("asks")).about, "mine");
  expect(onDisk()).toBe(TEXT.replace("Bye", "Mine"));
  expect(readFileSync(copy ?? "", "utf8")).toContain("Theirs again");
  expect(state()?.kind).toBe("fine");
});

test("an outside edit that wants a new program waits until it is seen", async () => {
  const { hosted, reaches, links, id } = await start();
  hosted.data.changeLocal({ unreviewed: false, grants: { net: false, run: true, read: [] } });
  const before = hosted.draft.bot;
  writeFileSync(path, `${TEXT}      - run: uptime\n`);
  const question = await reaches("asks");
  expect(question).toMatchObject({ mine: [], wants: [{ kind: "program", what: "uptime", by: "listener bye" }] });
  expect(hosted.draft.bot).toBe(before);
  await links.get(id).answer(question.about, "theirs");
  expect(hosted.draft.bot.listeners[1]?.do).toHaveLength(2);
  expect(onDisk()).toBe(`${TEXT}      - run: uptime\n`);
});

test("a draft that was damaged and started empty does not overwrite the file", async () => {
  const { hosted } = await start();
  await quit();
  for (const name of ["draft.bot.json", "draft.bot.json.good"]) writeFileSync(join(hosted.folder, name), "{");
  const { reaches, links, id, replies } = await start();
  const question = await reaches("asks");
  expect(question.baseless).toBe(true);
  await links.get(id).answer(question.about, "theirs");
  expect(replies()).toEqual(["Café is open", "Bye"]);
  expect(onDisk()).toBe(TEXT);
});

test("a read-only file, a full disk and a missing file are reported, and the edit arrives in the end", async () => {
  const { say, reaches, links, id } = await start();
  chmodSync(path, 0o444);
  say(1, "One");
  expect((await reaches("failed")).reason).toContain("read-only");
  chmodSync(path, 0o644);
  await reaches("fine");
  expect(onDisk()).toContain("One");

  vi.mocked(writeFileAtomic).mockRejectedValue(Object.assign(new Error("no space"), { code: "ENOSPC" }));
  say(1, "Two");
  expect((await reaches("failed")).reason).toContain("the disk is full");
  expect(onDisk()).toContain("One");
  vi.mocked(writeFileAtomic).mockReset();
  await soon(onDisk).toContain("Two");

  rmSync(path);
  await reaches("missing");
  say(1, "Three");
  await links.get(id).restore();
  expect(onDisk()).toBe(TEXT.replace("Bye", "Three"));
});

test("a bot back from the trash is saved to its file again, until the link is ended", async () => {
  const { id, links, reaches } = await start();
  const bots = (host as Host).bots;
  const { draft } = bots.restore(await bots.remove(id));
  await reaches("fine");
  const rename = (value: string) => draft.edit(draft.revision, [{ op: "set", path: ["name"], value }]);
  rename("Back");
  await soon(onDisk).toContain("name: Back");
  await links.end(id);
  rename("Gone");
  await quit();
  expect(onDisk()).toContain("name: Back");
});

test("a large bot is read and saved on a thread", async () => {
  const more = Array.from({ length: 2000 }, (_, n) => `  - id: l${n} # kept\n    phrases: [what is number ${n}]\n`);
  writeFileSync(path, TEXT + more.join(""));
  (await start()).say(1, "Later");
  await quit();
  expect(onDisk()).toBe(TEXT.replace("Bye", "Later") + more.join(""));
  expect(readBotBytes(readFileSync(path)).bot?.listeners).toHaveLength(2002);
});
