import { basename, dirname, join } from "node:path";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { testConnection } from "../../main/connections/test-connection";
import { has } from "../support/installed";
import { freePort } from "../support/ports";
import { type Prosody, startProsody } from "../support/prosody";
import { startProxy } from "../support/proxy";
import { until } from "../support/until";
import { createStage, settle, startBot } from "./xmpp-bot";

describe.skipIf(!has("prosody"))("logging in to Prosody", () => {
  let server: Prosody;
  beforeAll(async () => {
    server = await startProsody();
  });
  afterAll(() => server.stop());

  it("uses STARTTLS and SCRAM, and shows no secret on the wire or in the raw view", async () => {
    const { bot, proxy } = await createStage(server).botBehindProxy();
    expect(proxy.sent()).toContain("<starttls");
    expect(proxy.sent()).not.toContain("<auth");
    const raw = bot.connection
      .raw()
      .map(({ text }) => text)
      .join("\n");
    expect(raw).toContain('mechanism="SCRAM-SHA-1">********</auth>');
    expect(raw).toMatch(/>\*+<\/response>/);
    expect(raw.indexOf("jabber:iq:roster")).toBeLessThan(raw.indexOf("<presence"));
  });

  it("uses direct TLS, and checks the certificate against the domain rather than the host", async () => {
    const stage = createStage(server);
    await settle(await stage.person("ann"), await stage.bot({ service: server.tlsService }));
  });

  it("shows an untrusted certificate, and takes it once its fingerprint is given", async () => {
    const bot = startBot(createStage(server).account({ ca: undefined }));
    const { step, certificate } = await bot.failure("waiting");
    expect([step, certificate?.fingerprint]).toEqual(["encrypt", server.certificates.localhost.fingerprint]);
    bot.update({ fingerprint: server.certificates.client.fingerprint });
    expect((await bot.failure("waiting")).reason).toContain("not the one that this account trusts");
    expect(bot.connection.raw().some(({ text }) => text.includes("<auth"))).toBe(false);
    bot.update({ fingerprint: certificate?.fingerprint });
    await bot.online();
  });

  it("looks for a relative `ca` in the bot's folder, and says where it looked", async () => {
    const { certPath } = server.certificates.ca;
    const { password, ...fields } = createStage(server).account({ ca: basename(certPath) });
    const trial = (folder: string) =>
      testConnection({ account: { protocol: "xmpp", ...fields }, nick: "dewey", folder, secret: () => password });
    expect((await trial(dirname(certPath))).failure).toBeUndefined();
    const elsewhere = join(dirname(certPath), "elsewhere");
    expect((await trial(elsewhere)).failure?.reason).toContain(`${join(elsewhere, "ca.crt")} does not exist`);
  });

  it("logs in by SCRAM-SHA-256, and by SCRAM under a name that is not ASCII", async () => {
    await startBot(createStage(server).account(server.register("zoë", "pässwörd✓"))).online();
    const modern = await startProsody({ config: 'authentication = "internal_plain"' });
    onTestFinished(modern.stop);
    const bot = await createStage(modern).bot(modern.register("zoë", "pässwörd✓"));
    expect(JSON.stringify(bot.connection.raw())).toMatch(/<auth [^>]*SCRAM-SHA-256/);
  });

  it("stops for good at a wrong password, and hangs up", async () => {
    const proxy = await startProxy(server.port);
    onTestFinished(proxy.stop);
    const bot = startBot(createStage(server).account({ password: "wrong", service: `127.0.0.1:${proxy.port}` }));
    expect(await bot.failure("stopped")).toMatchObject({ step: "login", reason: expect.stringContaining("password") });
    await until(() => proxy.open === 0);
    bot.skip(600_000);
    expect([bot.connection.state.kind, proxy.accepted]).toEqual(["stopped", 1]);
  });

  it("says so when there is no password", async () => {
    const bot = startBot(createStage(server).account({ password: undefined }));
    expect(await bot.failure("stopped")).toMatchObject({
      step: "settings",
      reason: expect.stringContaining("no password"),
    });
  });

  it("stops when another login takes its place", async () => {
    const stage = createStage(server);
    const first = await stage.bot();
    const second = await stage.bot();
    expect((await first.failure("stopped")).reason).toContain("took the bot's place");
    await settle(await stage.person("ann"), second);
  });

  it("follows SRV records in order, past a dead server", async () => {
    const dead = await freePort();
    const asked: string[] = [];
    const record = (port: number, priority: number) => ({ name: "127.0.0.1", port, priority, weight: 0 });
    const bot = await createStage(server).bot({
      service: undefined,
      async resolveSrv(name) {
        asked.push(name);
        return name.startsWith("_xmpps") ? [record(server.tlsPort, 5)] : [record(server.port, 9), record(dead, 1)];
      },
    });
    expect(asked.sort()).toEqual(["_xmpp-client._tcp.localhost", "_xmpps-client._tcp.localhost"]);
    expect(bot.connection.raw().some(({ text }) => text.includes("starttls"))).toBe(false);
  });

  it("names the mistake when the port is of the other kind", async () => {
    const bot = startBot(createStage(server).account({ service: `xmpps://127.0.0.1:${server.port}` }));
    expect(await bot.failure("waiting")).toMatchObject({ step: "encrypt", reason: expect.stringContaining("port") });
  });

  it("tests a connection without replacing the bot, showing presence or taking its messages", async () => {
    const stage = createStage(server);
    const ann = await stage.person("ann");
    const { password, ...fields } = stage.account({ rooms: [stage.room("lunch")] });
    const trial = (secret = password) =>
      testConnection({ account: { protocol: "xmpp", ...fields }, nick: "dewey", secret: () => secret });
    await ann.join(stage.room("lunch"));
    await ann.say(fields.jid, "kept for later");
    await ann.sync();
    ann.stanzas.clear();
    expect(await trial()).toEqual({ passed: ["settings", "lookup", "connect", "encrypt", "login"] });
    expect((await trial("wrong")).failure?.step).toBe("login");
    await ann.sync();
    expect(ann.stanzas.all.filter((stanza) => stanza.is("presence"))).toEqual([]);
    const bot = await stage.bot();
    await bot.hears("kept for later");
    await trial();
    await settle(ann, bot);
    expect(bot.events.all.map(({ name }) => name)).toEqual(["connect"]);
  });

  it("sends no password without encryption until that is switched on", async () => {
    const plain = await startProsody({ tls: false, plainOnly: true });
    const proxy = await startProxy(plain.port);
    onTestFinished(() => proxy.stop().then(plain.stop));
    const bot = startBot({ ...plain.register("zoë", "pässwörd✓"), service: `127.0.0.1:${proxy.port}` });
    expect(await bot.failure("waiting")).toMatchObject({
      step: "encrypt",
      reason: expect.stringContaining("no encryption"),
    });
    expect(proxy.sent()).not.toContain("<auth");
    bot.update({ allowPlaintext: true });
    await bot.online();
    expect(proxy.sent()).toContain('mechanism="PLAIN"');
  });
});
