// The least that a bot can be, as a process of its own: the floor for the time from a message to its reply.
import { connectIrc } from "../support/irc-client";
import type { Prosody } from "../support/prosody";
import { connectXmpp } from "../support/xmpp-client";
import { divert } from "./arrivals";

const { port, prosody }: { port: number; prosody: Prosody } = JSON.parse(process.argv[2] ?? "");
const irc = await connectIrc({ port, nick: "bare", channels: ["#bare"] });
const xmpp = await connectXmpp(prosody, "bob");
divert(irc.lines, ({ command, text }) => command === "PRIVMSG" && irc.say("#bare", text.replace("!echo ", "")));
divert(xmpp.messages, ({ from, text }) => xmpp.say(from, text.replace("!echo ", "")));
process.on("disconnect", () => process.exit());
process.send?.("ready");
