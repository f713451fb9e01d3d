import { expect, onTestFinished } from "vitest";
import { startInspircd } from "../support/inspircd";
import { has } from "../support/installed";
import { connectIrc } from "../support/irc-client";
import { startProsody } from "../support/prosody";
import { connectXmpp } from "../support/xmpp-client";
import { botFile, GREET, ircAccount } from "./earshot";
import { test } from "./fixture";

test.skipIf(!has("inspircd", "anope"))("a nick without its account gets nothing that is guarded", async ({ desk }) => {
  const server = await startInspircd({ anope: true });
  onTestFinished(() => server.stop());
  const file = botFile(
    "Dewey",
    ircAccount(server.port, "burst: 20"),
    "contexts: { staff: { senders: [{ account: ann }] } }",
    GREET,
    '  - { id: keep, commands: ["keep :pin"], in: [staff], do: [{ set: { user.pin: "{{ pin }}" } }, { reply: Kept. }] }',
    '  - { id: pin, commands: [pin], in: [staff], do: [{ ask: Here? }, { reply: "It is {{ user.pin }}." }] }',
  );
  await desk.start(["run", desk.write("bot.yaml", file)]).says("Joined #t.");
  const [ann, eve] = await Promise.all(["ann", "eve"].map((nick) => connectIrc({ port: server.port, nick })));
  onTestFinished(() => eve.quit());
  await ann.register("s3cret-pw");
  ann.say("dewey", "keep 1234");
  expect(await ann.hear("dewey")).toBe("Kept.");
  ann.say("dewey", "pin");
  expect(await ann.hear("dewey")).toBe("Here?");
  await ann.quit();

  eve.send("NICK ann");
  for (const text of ["yes", "pin", "keep 0000", "hi"]) eve.say("dewey", text);
  expect(await eve.hear("dewey")).toBe("Hello, ann!");

  // With the account, the same connection is Ann.
  eve.say("NickServ", "IDENTIFY s3cret-pw");
  await eve.next("900");
  eve.say("dewey", "yes");
  expect(await eve.hear("dewey")).toBe("It is 1234.");
});

test.skipIf(!has("prosody"))(
  "on Jabber, markup stays text, and someone outside `allow` gets nothing",
  async ({ desk }) => {
    const server = await startProsody();
    onTestFinished(() => server.stop());
    const { service, certificates } = server;
    const office = {
      protocol: "xmpp",
      jid: "bot@localhost",
      service,
      ca: certificates.ca.certPath,
      allow: ["alice@localhost"],
    };
    const echo = '  - { id: echo, commands: ["say :text"], do: [{ reply: "{{ text }}" }] }';
    const path = desk.write("bot.yaml", botFile("Dewey", `accounts: ${JSON.stringify({ office })}`, echo));
    const run = desk.start(["run", path, "-v"], { env: { EARSHOT_OFFICE_PASSWORD: "pw-bot" } });
    await run.says("office Connected");
    const [alice, bob] = await Promise.all(["alice", "bob"].map((name) => connectXmpp(server, name)));
    onTestFinished(async () => void (await Promise.all([alice.stop(), bob.stop()])));

    await bob.say(office.jid, "say something");
    await run.says("Only answer");
    const text = `</body></message><message to='bob@localhost'><body>]]> &amp; "{{ who }}" '; DROP TABLE entries; --`;
    await alice.say(office.jid, `say ${text}`);
    expect((await alice.hears()).text).toBe(text);
    await bob.sync();
    expect(bob.messages.all).toEqual([]);
  },
);
