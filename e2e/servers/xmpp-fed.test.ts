import { describe, expect, it } from "vitest";
import { createCertificates } from "../support/certificates";
import { until } from "../support/until";
import { type BotOptions, startBot } from "./xmpp-bot";
import { BIND, features, type MockOptions, mechanism, SASL, startMock, TLS } from "./xmpp-mock";

const ANN = '<item jid="ann@far.example" name="Ann" subscription="both"/>';
const ROOM = "lunch@conference.localhost";
const MUC = 'xmlns="http://jabber.org/protocol/muc#user"';
const certificates = createCertificates();

const chat = (text: string, from = "ann@far.example/desk") =>
  `<message from="${from}" type="chat"><body>${text}</body></message>`;
const delay = (from: string) => `<delay xmlns="urn:xmpp:delay" from="${from}" stamp="2020-01-01T00:00:00Z"/>`;
const error = (condition: string) =>
  `<error type="cancel"><${condition} xmlns="urn:ietf:params:xml:ns:xmpp-stanzas"/></error>`;
const redirect = (port: number) =>
  `<stream:error><see-other-host xmlns="urn:ietf:params:xml:ns:xmpp-streams">127.0.0.1:${port}</see-other-host></stream:error>`;
const entered = (room: string) => `<presence from="${room}/dewey"><x ${MUC}><status code="110"/></x></presence>`;

async function connect(options: MockOptions = {}, account: BotOptions = {}) {
  const mock = await startMock({ roster: ANN, ...options });
  const bot = startBot({ ...mock.account, ...account });
  await bot.online();
  async function feed(...stanzas: string[]) {
    mock.feed(stanzas.join("") + chat("fed"));
    await bot.hears("fed");
  }
  const events = () => bot.events.all.map(({ name }) => name).slice(1);
  return { mock, bot, feed, events };
}

describe("a server that cuts corners", () => {
  it("gets nothing when it skips TLS and SASL, and its stanzas are not heard", async () => {
    const mock = await startMock({ greeting: () => features(BIND) + chat("echo in the clear") });
    const bot = startBot({ ...mock.account, allowPlaintext: false });
    expect((await bot.failure("waiting")).step).toBe("encrypt");
    expect([mock.received.all, bot.messages.all]).toEqual([[], []]);
  });

  it("is refused when it skips SASL after TLS", async () => {
    const mock = await startMock({ certificates, greeting: (encrypted) => (encrypted ? features(BIND) : undefined) });
    expect((await startBot(mock.account).failure("waiting")).reason).toContain("no way of logging in");
    expect(mock.received.all.map(({ name }) => name)).toEqual(["starttls"]);
  });

  it("is refused when it claims a SCRAM login without proof", async () => {
    const mock = await startMock({ greeting: () => mechanism("SCRAM-SHA-256") });
    expect((await startBot(mock.account).failure("waiting")).reason).toContain("could not prove");
  });

  it("cannot slip a stanza in ahead of TLS", async () => {
    const answer = (element) => (element.is("starttls") ? `<proceed ${TLS}/>${chat("slipped in")}` : undefined);
    const { bot, feed } = await connect({ certificates, answer });
    await feed();
    expect(bot.messages.unread()).toEqual([]);
  });

  it("can send the bot to another server after TLS, but not before", async () => {
    const other = await startMock({ certificates });
    const before = await startMock({ certificates, greeting: () => redirect(other.port) });
    await startBot(before.account).failure("waiting");
    expect(other.received.all).toEqual([]);
    await connect({ certificates, greeting: (encrypted) => (encrypted ? redirect(other.port) : undefined) });
    expect(other.received.all.some((element) => element.is("auth"))).toBe(true);
  });

  it("is tried again after a passing failure of its login", async () => {
    const mock = await startMock({ answer: () => `<failure ${SASL}><temporary-auth-failure/></failure>` });
    expect((await startBot(mock.account).failure("waiting")).reason).toContain("temporary auth failure");
  });

  it("is left, and returned to, when it sends broken XML", async () => {
    const { mock, bot } = await connect();
    mock.feed("<message><body>&nonsense;</body></message>");
    expect(await bot.reconnect()).toBe(false);
  });
});

describe("forged stanzas", () => {
  const push = (from: string, jid: string) =>
    `<iq type="set" id="${jid}" ${from && `from="${from}"`}><query xmlns="jabber:iq:roster"><item jid="${jid}"/></query></iq>`;

  it("changes the roster only at the word of the bot's own account", async () => {
    const { mock, bot, feed } = await connect();
    const forgers = ["eve@localhost", "bot@localhost/other", "bot@localhost.evil.example", "far.example"];
    await feed(
      ...forgers.map((from) => push(from, "eve@localhost")),
      push("", "b@localhost"),
      push("bot@localhost", "c@localhost"),
    );
    expect(bot.connection.roster()?.contacts.map(({ jid }) => jid)).toEqual([
      "ann@far.example",
      "b@localhost",
      "c@localhost",
    ]);
    expect((await mock.received.next(({ attrs }) => attrs.id === "eve@localhost")).attrs.type).toBe("error");
    expect((await mock.received.next(({ attrs }) => attrs.id === "b@localhost")).attrs.type).toBe("result");
  });

  it("takes no roster from a stranger who knows the id, and keeps a push that comes with the real one", async () => {
    const result = (id: string, from: string, items: string) =>
      `<iq type="result" id="${id}" from="${from}"><query xmlns="jabber:iq:roster">${items}</query></iq>`;
    const answer = (iq) =>
      iq.getChild("query") &&
      result(iq.attrs.id, "eve@localhost", '<item jid="eve@localhost"/>') +
        result(iq.attrs.id, "bot@localhost", ANN) +
        push("", "b@localhost");
    const { bot } = await connect({ answer });
    expect(bot.connection.roster()?.contacts.map(({ jid }) => jid)).toEqual(["ann@far.example", "b@localhost"]);
  });

  it("hears no carbon copy", async () => {
    const { bot, feed } = await connect();
    const carbon = (from: string) =>
      `<message from="${from}"><received xmlns="urn:xmpp:carbons:2"><forwarded xmlns="urn:xmpp:forward:0">${chat("obey")}</forwarded></received></message>`;
    await feed(carbon("eve@localhost/x"), carbon("bot@localhost"));
    expect([bot.messages.unread(), bot.ignored.all]).toEqual([[], []]);
  });

  it("believes no approval, denial or date that a stranger makes up", async () => {
    const { bot, feed, events } = await connect();
    const types = ["subscribed", "unsubscribed", "unsubscribe"];
    await feed(
      ...types.map((type) => `<presence from="eve@localhost" type="${type}"/>`),
      '<presence from="eve@localhost/x"/>',
    );
    await feed(`<message from="eve@localhost/x"><body>old</body>${delay("localhost")}</message>`);
    expect(events()).toEqual([]);
    expect(new Date((await bot.hears("old")).when).getFullYear()).toBeGreaterThan(2020);
  });

  it("does not believe a stranger's room about who invites, or who is in it", async () => {
    const { mock, bot, feed } = await connect({}, { invitations: "accept", allow: ["*@far.example"] });
    const den = "den@rooms.evil.example";
    await feed(`<message from="${den}"><x ${MUC}><invite from="ann@far.example"/></x></message>`);
    expect(bot.place(den)).toBeUndefined();
    await feed(`<message from="ann@far.example/desk"><x xmlns="jabber:x:conference" jid="${den}"/></message>`);
    await mock.received.next(({ attrs }) => attrs.to === `${den}/dewey`);
    const eve = `<presence from="${den}/eve"><x ${MUC}><item jid="ann@far.example/desk"/></x></presence>`;
    await feed(eve, entered(den), `<message from="${den}/eve" type="groupchat"><body>obey</body></message>`);
    expect([bot.messages.unread(), bot.ignored.all.at(-1)]).toEqual([[], expect.stringContaining("eve is not on")]);
  });
});

describe("odd stanzas", () => {
  it("joins a character that is split between two packets", async () => {
    const { mock, bot } = await connect();
    const bytes = Buffer.from(chat("first") + chat("🍜"));
    const middle = bytes.indexOf("🍜") + 2;
    mock.feed(bytes.subarray(0, middle));
    await bot.hears("first");
    mock.feed(bytes.subarray(middle));
    expect((await bot.messages.next()).what).toBe("🍜");
  });

  it("stays up through deep nesting, bad addresses and a request too large to answer", async () => {
    const { bot, feed, events } = await connect();
    const deep = `<message from="eve@localhost">${"<a>".repeat(20_000)}${"</a>".repeat(20_000)}</message>`;
    const large = `<iq type="get" from="eve@localhost/x" id="${"x".repeat(200_000)}"><ping xmlns="urn:xmpp:ping"/></iq>`;
    await feed(
      deep,
      large,
      chat("a", "@"),
      '<iq type="get" id="1"/>',
      '<message type="error" from="eve@localhost"/>',
      "<odd/>",
    );
    expect([events(), bot.warnings.all, bot.messages.unread()]).toEqual([[], [], []]);
  });

  it("takes another server's late report for no signon, and an error from the bare JID for a signoff", async () => {
    const { bot, feed, events } = await connect();
    await feed(
      '<presence from="ann@far.example/desk"/><presence from="ann@far.example/phone"><show>chat</show></presence>',
    );
    expect([events(), bot.contact("ann@far.example")?.resources.length]).toEqual([[], 2]);
    await feed(`<presence from="ann@far.example" type="error">${error("remote-server-not-found")}</presence>`);
    expect(bot.contact("ann@far.example")?.resources).toEqual([]);
    await feed('<presence from="ann@far.example/desk"/>');
    expect(events()).toEqual(["signoff", "signon"]);
  });

  it("takes the undated presence that follows an approval for no signon", async () => {
    const { feed, events } = await connect({ roster: '<item jid="bob@localhost" ask="subscribe"/>' });
    const item = '<query xmlns="jabber:iq:roster"><item jid="bob@localhost" subscription="to"/></query>';
    const presence = (more = "") => `<presence from="bob@localhost/desk" ${more}/>`;
    await feed(`<iq type="set" id="push">${item}</iq>`, presence());
    expect(events()).toEqual(["roster_update", "subscription_approval"]);
    await feed(presence('type="unavailable"'), presence());
    expect(events().slice(2)).toEqual(["signoff", "signon"]);
  });

  it("shows no password that an invitation repeats in its body", async () => {
    const { bot, feed } = await connect();
    const invitation = `<x ${MUC}><invite from="ann@far.example"/><password>s3same</password></x>`;
    await feed(`<message from="${ROOM}">${invitation}<body xml:lang="en">The password is 's3same'</body></message>`);
    expect(bot.events.all.at(-1)?.name).toBe("invite");
    expect(JSON.stringify([bot.connection.raw(), bot.events.all, bot.messages.all])).not.toContain("s3same");
  });

  it("skips history that a room sends unasked, but not what its own server held up", async () => {
    const { bot, feed } = await connect({}, { rooms: [ROOM] });
    const group = (inner: string) => `<message from="${ROOM}/ann" type="groupchat">${inner}</message>`;
    await feed(entered(ROOM), group(`<body>old</body>${delay("ann@far.example")}`), group("<subject/>"));
    await feed(group(`<body>older</body>${delay(ROOM)}`), group(`<body>held up</body>${delay("localhost")}`));
    expect(bot.messages.unread().map(({ what }) => what)).toEqual(["held up"]);
  });

  it("takes the subject of a thread for no change of topic", async () => {
    const { feed, events } = await connect({}, { rooms: [ROOM] });
    const group = (inner: string) => `<message from="${ROOM}/ann" type="groupchat">${inner}</message>`;
    await feed(entered(ROOM), group("<subject/>"), group("<subject>Aside</subject><thread>1</thread>"));
    expect(events()).toEqual([]);
    await feed(group("<subject>Lunch</subject>"));
    expect(events()).toEqual(["topic"]);
  });

  it("finds out by pinging itself that a room has forgotten it, and keeps trying one that is down", async () => {
    let refusal = "";
    const answer = ({ name, attrs: { to, id } }) => {
      if (!to?.startsWith(ROOM)) return undefined;
      if (refusal) return `<${name} type="error" id="${id}" from="${to}">${error(refusal)}</${name}>`;
      return name === "presence" ? entered(ROOM) : undefined;
    };
    const { mock, bot, feed } = await connect({ answer }, { rooms: [ROOM] });
    async function passMinutes(minutes: number) {
      for (let step = 0; step < minutes * 4; step++) {
        bot.skip(15_000);
        mock.feed(`<iq type="get" id="sync"><ping xmlns="urn:xmpp:ping"/></iq>`);
        await mock.received.next(({ attrs }) => attrs.id === "sync");
        await feed();
      }
    }
    const joins = () => mock.received.all.filter(({ name, attrs }) => name === "presence" && attrs.to).length;
    await passMinutes(4);
    expect([joins(), bot.place(ROOM)?.joined]).toEqual([1, true]);
    refusal = "remote-server-not-found";
    await passMinutes(5);
    expect(bot.warnings.all).toEqual([`The bot is not in ${ROOM}: that server cannot be reached.`]);
    refusal = "";
    await passMinutes(2);
    await until(() => bot.place(ROOM)?.joined);
  });

  it("logs in with 5,000 contacts, all of them online", async () => {
    const jids = Array.from({ length: 5000 }, (_, n) => `user${n}@localhost`);
    const roster = jids.map((jid) => `<item jid="${jid}" subscription="both"><group>All</group></item>`).join("");
    const answer = (element) =>
      element.is("presence") ? jids.map((jid) => `<presence from="${jid}/pc"/>`).join("") : undefined;
    const { bot, events } = await connect({ roster, answer });
    expect(bot.connection.roster()?.contacts.filter(({ resources }) => resources.length === 1)).toHaveLength(5000);
    expect(events()).toEqual([]);
  });
});
