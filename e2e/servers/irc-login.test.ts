import { createServer } from "node:net";
import { basename, dirname } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished } from "vitest";
import { testConnection } from "../../main/connections/test-connection";
import { startInspircd } from "../support/inspircd";
import { type IrcServer, startNgircd } from "../support/ngircd";
import { freePort, listen } from "../support/ports";
import { until } from "../support/until";
import { person, proxyTo, secretFrom, startBot, test, unique } from "./irc-bot";

const PASSWORD = "s3cret-pässword";
let modern: IrcServer;
let old: IrcServer;
let locked: IrcServer;
let account: string;

const secure = (server: IrcServer) => ({ port: server.tlsPort, tls: true, ca: server.certificates.ca.certPath });
const trial = ({ secrets, ...settings }) =>
  testConnection({
    account: { protocol: "irc", host: "localhost", ...settings },
    nick: unique("trial"),
    secret: secretFrom(secrets),
  });
const rawOf = (bot) =>
  bot.connection
    .raw()
    .map((line) => line.text)
    .join("\n");

beforeAll(async () => {
  modern = await startInspircd({ anope: true });
  old = await startNgircd();
  locked = await startNgircd({ password: "open-sesame" });
});
afterAll(() => Promise.all([modern?.stop(), old?.stop(), locked?.stop()]));

describe("certificates", () => {
  test("an untrusted one is shown, nothing is sent, and its fingerprint then trusts it", async () => {
    const bot = startBot({ port: old.tlsPort, tls: true, secrets: { "server-password": PASSWORD } });
    const { failure } = await bot.reaches("waiting");
    const { fingerprint } = old.certificates.localhost;
    expect(failure).toMatchObject({ step: "encrypt", certificate: { fingerprint, subject: "localhost" } });
    expect(bot.connection.raw()).toEqual([]);

    const spelled = `sha256:${fingerprint.replaceAll(":", "").toLowerCase()}`;
    bot.connection.update({ account: { ...bot.account, fingerprint: spelled }, nick: bot.nick });
    await until(() => rawOf(bot).includes("PASS ********"));
  });

  test("an authority vouches for the name, and only for the name", async () => {
    expect(await trial(secure(old))).toEqual({ passed: ["settings", "lookup", "connect", "encrypt", "login"] });
    const { failure } = await trial({ ...secure(old), host: "127.0.0.1" });
    expect(failure?.reason).toContain("issued for another name");
  });

  test("a fingerprint rules out any other certificate, whoever signed it", async () => {
    const { failure } = await trial({ ...secure(old), fingerprint: old.certificates.client.fingerprint });
    expect(failure?.reason).toContain("not the one that this account trusts");
  });
});

describe("testing a connection", () => {
  test("names the step that failed", async () => {
    expect(await trial({ host: "" })).toMatchObject({ passed: [], failure: { step: "settings" } });
    expect((await trial({ ...secure(old), ca: `${old.folder}/none.pem` })).failure?.reason).toContain("does not exist");
    expect(await trial({ port: await freePort() })).toMatchObject({
      passed: ["settings", "lookup"],
      failure: { step: "connect", reason: expect.stringContaining("refused") },
    });
    const plain = createServer((socket) => socket.on("error", () => {}).end("NOTICE * :Looking up your hostname\r\n"));
    const port = await freePort();
    await listen(plain, port);
    onTestFinished(() => void plain.close());
    expect((await trial({ port })).failure).toMatchObject({ step: "encrypt", reason: expect.stringContaining("TLS") });
    expect(await trial(secure(locked))).toMatchObject({
      passed: ["settings", "lookup", "connect", "encrypt"],
      failure: { step: "login", final: true, reason: expect.stringContaining("server password") },
    });
    const noServices = await trial({ ...secure(old), secrets: { password: PASSWORD } });
    expect(noServices.failure?.reason).toContain("no NickServ");
  });

  test("joins nothing and leaves nothing open", async () => {
    const proxy = await proxyTo(old.port);
    expect((await trial({ port: proxy.port, tls: false, channels: ["#general"] })).failure).toBeUndefined();
    expect(proxy.sent()).not.toContain("JOIN");
    await until(() => proxy.open === 0);
  });
});

describe("a server password", () => {
  test("is not sent unencrypted until that is switched on", async () => {
    const proxy = await proxyTo(locked.port);
    const bot = startBot({ port: proxy.port, auth: "server", secrets: { password: "open-sesame" } });
    expect((await bot.reaches("stopped")).failure.reason).toContain("not be encrypted");
    expect(proxy.accepted).toBe(0);

    bot.connection.update({ account: { ...bot.account, allowPlaintext: true }, nick: bot.nick });
    await bot.reaches("online");
    expect(rawOf(bot)).not.toContain("open-sesame");
  });

  test("may be the account's only password", async () => {
    await startBot({ ...secure(locked), secrets: { password: "open-sesame" } }).reaches("online");
    await startBot({ ...secure(locked), secrets: { password: "wrong-one" } }).reaches("stopped");
  });

  test("that InspIRCd refuses stops the tries", async () => {
    const server = await startInspircd({ password: "open-sesame" });
    onTestFinished(() => server.stop());
    const wrong = startBot({ ...secure(server), secrets: { "server-password": "wrong-one" } });
    const right = startBot({ ...secure(server), secrets: { "server-password": "open-sesame" } });
    expect((await wrong.reaches("stopped")).failure.reason).toContain("server password");
    await right.reaches("online");
  });
});

describe("services", () => {
  async function loggedInAs(bot) {
    const { nick } = await bot.reaches("online");
    const observer = await person(modern.port, "ann");
    observer.send(`WHOIS ${nick}`);
    await observer.next("318");
    return observer.lines.all.find((line) => line.command === "330")?.params[2];
  }

  async function registered() {
    if (account) return;
    const { ca, client } = modern.certificates;
    const owner = await person(modern.tlsPort, "acct", { tls: { ca, client } });
    await owner.register(PASSWORD);
    owner.say("NickServ", "CERT ADD");
    await owner.lines.next((line) => /added to|already present/.test(line.text));
    await owner.quit();
    account = owner.nick;
  }

  test.each(["auto", "nickserv"])("%s logs in, and the raw view hides the password", async (auth) => {
    await registered();
    const bot = startBot({ ...secure(modern), auth, account, secrets: { password: PASSWORD } });
    expect(await loggedInAs(bot)).toBe(account);
    expect(rawOf(bot)).toContain(auth === "auto" ? "AUTHENTICATE ********" : "IDENTIFY ********");
    const shown = rawOf(bot) + JSON.stringify([bot.events.all, bot.ignored.all]);
    expect(shown).not.toContain(PASSWORD);
    expect(shown).not.toContain(Buffer.from(`${account}\0${account}\0${PASSWORD}`).toString("base64"));
  });

  test.each(["auto", "nickserv"])("a wrong password through %s stops the tries", async (auth) => {
    await registered();
    const proxy = await proxyTo(modern.tlsPort);
    const bot = startBot({ ...secure(modern), port: proxy.port, auth, account, secrets: { password: "wrong-one" } });
    expect((await bot.reaches("stopped")).failure).toMatchObject({
      step: "login",
      reason: expect.stringMatching(/password/),
    });
    await until(() => proxy.open === 0);
    expect(proxy.accepted).toBe(1);
  });

  test("a client certificate logs in, and an unknown one does not", async () => {
    await registered();
    const using = ({ certPath, keyPath }) =>
      startBot({ ...secure(modern), auth: "external", certificate: certPath, privateKey: keyPath });
    const stranger = using(modern.certificates.ca);
    expect(await loggedInAs(using(modern.certificates.client))).toBe(account);
    expect((await stranger.reaches("stopped")).failure.reason).toContain("client certificate");
  });

  test("relative paths of certificates start from the bot's folder", async () => {
    await registered();
    const { ca, client } = modern.certificates;
    const paths = {
      ca: basename(ca.certPath),
      certificate: basename(client.certPath),
      privateKey: basename(client.keyPath),
    };
    const bot = startBot({ ...secure(modern), auth: "external", folder: dirname(ca.certPath), ...paths });
    expect(await loggedInAs(bot)).toBe(account);
  });

  test("“SASL only” does not go online without it", async () => {
    const bot = startBot({ ...secure(old), auth: "sasl", secrets: { password: PASSWORD } });
    expect((await bot.reaches("waiting")).failure.reason).toContain("does not offer SASL");
    expect(rawOf(bot)).not.toContain("IDENTIFY");
  });

  test("a join refused before the login is tried again after it", async () => {
    const channel = unique("#members");
    const ann = await person(modern.port, "ann", { channels: [channel] });
    ann.send(`MODE ${channel} +R`);
    await ann.next("MODE");
    await registered();
    const bot = startBot({ port: modern.port, channels: [channel] });
    expect(await bot.warnings.next()).toContain("logged in to an account");
    await bot.say("NickServ", `IDENTIFY ${account} ${PASSWORD}`);
    await ann.next("JOIN", bot.nick);
  });
});

describe("without SASL on offer", () => {
  const withPassword = (server) => startBot({ ...secure(server), account: "dewey", secrets: { password: PASSWORD } });

  test("NickServ is asked instead", async () => {
    const nickServ = await person(old.port, "", { nick: "NickServ" });
    const bot = withPassword(old);
    expect(await nickServ.hear(bot.nick)).toBe(`IDENTIFY dewey ${PASSWORD}`);
    nickServ.send(`NOTICE ${bot.nick} :Invalid password for \x02dewey\x02.`);
    expect((await bot.reaches("stopped")).failure.reason).toContain("Invalid password for dewey.");
  });

  test("services that were away are asked when they are back", async () => {
    const server = await startInspircd();
    onTestFinished(() => server.stop());
    const bot = await withPassword(server).settled();
    expect(await bot.warnings.next()).toContain("not logged in");
    const nickServ = await person(server.port, "", { nick: "NickServ" });
    bot.skip(60_000);
    expect(await nickServ.hear(bot.nick)).toBe(`IDENTIFY dewey ${PASSWORD}`);
  });

  test("on a server without services, someone who later calls themselves NickServ is told nothing", async () => {
    const bot = await withPassword(old).settled();
    const nickServ = await person(old.port, "", { nick: "NickServ" });
    bot.skip(60_000);
    nickServ.send(`NOTICE ${bot.nick} :This nickname is registered.`);
    await bot.ignored.next();
    await bot.say("NickServ", "who are you?");
    expect(await nickServ.hear(bot.nick)).toBe("who are you?");
  });
});

test("the user name and real name are the account's, and a nick that the server refuses is named", async () => {
  const bot = await startBot({ port: old.port, user: "librarian", realName: "Dewey D. Cimal" }).settled();
  const ann = await person(old.port, "ann");
  ann.send(`WHOIS ${bot.nick}`);
  expect((await ann.next("311")).raw).toMatch(/librarian .* :Dewey D\. Cimal$/);

  const long = startBot({ port: old.port, nick: "a".repeat(40) });
  expect((await long.reaches("stopped")).failure).toMatchObject({ step: "settings" });
  long.connection.update({ account: { ...long.account, nick: unique("short") }, nick: "unused" });
  await long.reaches("online");
});
