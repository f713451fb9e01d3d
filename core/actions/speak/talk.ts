import { nickOf } from "../../bot/defaults";
import { field, isEmpty } from "../../form/field";
import { own } from "../../json";
import type { Scene } from "../../memory/owner";
import type { Origin, Sender } from "../../message";
import { excerpt } from "../../templates/show";
import { defineAction } from "../action";
import type { Run } from "../run";
import { brief } from "../summary";
import { accountFor, checkedName, foldAscii, replyDestination } from "../target";

function originOf(run: Run, named: string | undefined): Origin {
  const id = accountFor(run, named);
  const { origin } = run.scene;
  if (origin && origin.kind !== "source" && origin.id === id) return origin;
  const account = own(run.bot.accounts, id);
  return account ? { kind: account.protocol, id, nick: account.nick || nickOf(run.bot) } : { kind: "local", id: "" };
}

function personCalled(name: string, { kind }: Origin): Sender {
  if (/^[#&]/.test(name)) throw new Error(`“${excerpt(name)}” is a channel. List the people themselves.`);
  const local = /^([^@/]+)@[^@/]+$/.exec(name)?.[1];
  if (kind === "irc" || (kind === "local" && !local)) return { nick: name, key: foldAscii(name), address: name };
  if (!local) throw new Error(`“${excerpt(name)}” is not a Jabber address, such as ann@example.org.`);
  const jid = name.toLowerCase();
  return { nick: kind === "xmpp" ? local : name, key: jid, address: jid, jid };
}

function inPrivate(origin: Origin, who: Sender): Scene {
  return { origin, who, where: { kind: "private", name: who.jid ?? who.nick, key: who.key, address: who.address } };
}

function scenesOf(people: string | undefined, account: string | undefined, run: Run): Scene[] {
  if (isEmpty(people)) {
    const { origin, who } = run.scene;
    if (!origin || !who) throw new Error("Nobody in chat set this listener off, so list the people to talk to.");
    replyDestination(run, true);
    return [inPrivate(origin, who)];
  }
  const origin = originOf(run, account);
  const names = run.text(people ?? "").match(/[^\s,;]+/g) ?? [];
  const listed = names.map((name) => personCalled(checkedName(name, "person's name"), origin));
  return [...new Map(listed.map((who) => [who.key, inPrivate(origin, who)])).values()];
}

export const talk = defineAction({
  id: "talk",
  label: "Talk to people in private",
  description: "Start a private chat with each person on a list, to ask or tell them something.",
  group: "speak",
  fields: {
    to: field.template({
      label: "People",
      placeholder: "ann, bob",
      help: "Nicks or Jabber addresses, with commas between. Left empty, it is whoever set this listener off.",
    }),
    account: field.pick("account", { label: "Account", placeholder: "The same one, or the only one" }),
    do: field.steps({ label: "With each of them" }),
  },
  detached: ["do"],
  summary: ({ to }) => (isEmpty(to) ? "Carry on in private" : `Talk to ${brief(to)} in private`),
  provides: () => [
    { name: "who", description: "The person's name", sample: "ann", within: "do" },
    { name: "account", description: "The account that they are reached through", sample: "libera", within: "do" },
  ],
  run: ({ to, account, do: steps = [] }, run) => run.branch(scenesOf(to, account, run), steps),
});
