import { createServer } from "node:tls";
import { describe, expect, it, onTestFinished } from "vitest";
import { createCertificates } from "../support/certificates";
import { freePort, listen } from "../support/ports";
import { until } from "../support/until";
import { startBot } from "./xmpp-bot";
import { features, type MockOptions, mechanism, SASL, startMock } from "./xmpp-mock";

const SM = 'xmlns="urn:xmpp:sm:3"';
const ENABLED = `<enabled ${SM} id="s1" resume="true"/>`;
const chat = (text: string) => `<message from="ann@localhost/desk" type="chat"><body>${text}</body></message>`;

async function connect(options: MockOptions, account = {}) {
  const mock = await startMock(options);
  const bot = startBot({ ...mock.account, ...account });
  await bot.online();
  const got = (name: string) => mock.received.all.filter((element) => element.is(name));
  /** Ends the socket, as a cut does. */
  const cut = () => mock.feed("</broken>");
  return { mock, bot, got, cut };
}

const managed = (answers: Record<string, string> = {}) =>
  connect({ offers: `<sm ${SM}/>`, answer: ({ name }) => ({ enable: ENABLED, ...answers })[name] });

describe("stream management", () => {
  it("counts every stanza after <enabled/> once, and none before it", async () => {
    const { mock, bot } = await managed({ enable: chat("before") + ENABLED + chat("behind") });
    mock.feed(`<iq type="get" id="malformed"/><message from="@"/><r ${SM}/>`);
    // With the results of the roster request and of the first ping.
    expect((await mock.received.next((element) => element.is("a"))).attrs.h).toBe("5");
    expect(bot.messages.all.map(({ what }) => what)).toEqual(["before", "behind"]);
  });

  it("takes a count that is too high as confirming nothing", async () => {
    const { mock, bot } = await managed();
    bot.say("ann@localhost", "hello");
    await mock.received.next((element) => element.is("message"));
    mock.feed(`<a ${SM} h="99"/>${chat("fed")}`);
    await bot.hears("fed");
    expect(bot.deliveries.all).toEqual([]);
    mock.feed(`<a ${SM} h="4"/>`);
    expect(await bot.deliveries.next()).toEqual({ kind: "sent" });
  });

  it("repeats only what a server that cannot resume says that it has missed", async () => {
    const { bot, got, cut } = await managed({ resume: `<failed ${SM} h="4"/>` });
    for (const text of ["arrived", "missed"]) bot.say("ann@localhost", text);
    await until(() => got("message").length === 2);
    cut();
    expect(await bot.reconnect()).toBe(false);
    await until(() => got("message").length > 2);
    expect(got("message").map((message) => message.getChildText("body"))).toEqual(["arrived", "missed", "missed"]);
  });

  it("does not ask to resume a session that was not offered for that", async () => {
    const { bot, got, cut } = await managed({ enable: `<enabled ${SM} id="s1"/>`, resume: `<failed ${SM}/>` });
    cut();
    expect([await bot.reconnect(), got("resume")]).toEqual([false, []]);
  });
});

describe("logging in and out", () => {
  it("refuses a server that claims a SCRAM-SHA-1 login under a wrong signature", async () => {
    const encode = (text: string) => Buffer.from(text).toString("base64");
    const mock = await startMock({
      greeting: () => mechanism("SCRAM-SHA-1"),
      answer(element) {
        if (!element.is("auth")) return `<success ${SASL}>${encode("v=AAAA")}</success>`;
        const [, nonce] = Buffer.from(element.text(), "base64").toString().split(",r=");
        return `<challenge ${SASL}>${encode(`r=${nonce}more,s=QQ==,i=1`)}</challenge>`;
      },
    });
    expect((await startBot(mock.account).failure("waiting")).reason).toContain("could not prove");
    expect(mock.received.all.map(({ name }) => name)).toEqual(["auth", "response"]);
  });

  it("keeps to the older login where SASL2 is on offer too", async () => {
    const plain = "<mechanism>PLAIN</mechanism>";
    const both = `<authentication xmlns="urn:xmpp:sasl:2">${plain}</authentication><mechanisms ${SASL}>${plain}</mechanisms>`;
    const { mock } = await connect({ greeting: () => features(both) });
    expect(mock.received.all[0].name).toBe("auth");
  });

  it.each([
    ["", 1],
    ["<optional/>", 0],
  ])("starts a session only for an old server that insists (%s)", async (inner, count) => {
    const { got } = await connect({
      offers: `<session xmlns="urn:ietf:params:xml:ns:xmpp-session">${inner}</session>`,
    });
    expect(got("iq").filter((iq) => iq.getChild("session"))).toHaveLength(count);
  });

  it("says why a resource is refused", async () => {
    const error = '<error type="cancel"><not-allowed xmlns="urn:ietf:params:xml:ns:xmpp-stanzas"/></error>';
    const mock = await startMock({
      answer: (iq) => iq.getChild("bind") && `<iq type="error" id="${iq.attrs.id}">${error}</iq>`,
    });
    const { reason } = await startBot(mock.account).failure("waiting");
    expect(reason).toBe("The server would not start a session: that is not allowed.");
  });

  it("does not log in again when it is offered that in the middle of a session", async () => {
    const { mock, bot, got } = await connect({});
    mock.feed(mechanism("PLAIN") + chat("echo fed"));
    await mock.received.next((element) => element.is("message"));
    expect([got("auth").length, bot.connection.state.kind]).toEqual([1, "online"]);
  });

  it("returns the server's goodbye", async () => {
    const { mock, bot } = await connect({});
    mock.feed("</stream:stream>");
    await mock.goodbyes.next();
    expect((await bot.failure("waiting")).reason).toContain("closed the connection");
  });

  it("names its protocol on a direct TLS port, which other services may share", async () => {
    const { ca, localhost } = createCertificates();
    const named: unknown[] = [];
    const server = createServer({ ...localhost, ALPNProtocols: ["h2", "xmpp-client"] }, (socket) => {
      named.push(socket.alpnProtocol);
      socket.destroy();
    });
    const port = await freePort();
    await listen(server, port);
    onTestFinished(() => void server.close());
    startBot({ jid: "bot@localhost", password: "pw", service: `xmpps://127.0.0.1:${port}`, ca: ca.certPath });
    await until(() => named.length > 0);
    expect(named[0]).toBe("xmpp-client");
  });
});

describe("requests", () => {
  it("gives a stranger one and the same refusal, which repeats nothing", async () => {
    const { mock } = await connect({}, { allow: ["ann@localhost"] });
    for (const inner of ['<ping xmlns="urn:xmpp:ping"/>', "<one/><two/>"]) {
      mock.feed(`<iq type="get" id="q" from="eve@localhost/x">${inner}</iq>`);
      const reply = await mock.received.next(({ attrs }) => attrs.id === "q");
      expect(reply.children.join("")).toMatch(/^<error type="cancel"><service-unavailable [^>]*\/><\/error>$/);
    }
  });

  it("takes an error without a condition as a refusal", async () => {
    const { bot } = await connect({
      answer: (iq) => iq.getChild("query")?.getChild("item") && `<iq type="error" id="${iq.attrs.id}"/>`,
    });
    const adding = bot.connection.perform({ kind: "add-contact", jid: "ann@localhost", subscribe: false });
    await expect(adding).rejects.toThrow("could not be saved: undefined condition");
  });
});
