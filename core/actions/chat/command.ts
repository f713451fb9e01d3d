import type { ChatCommand } from "../../chat";
import { field } from "../../form/field";
import type { Run } from "../run";
import { accountFor, accountInTarget, checkedName } from "../target";

export const accountField = field.pick("account", {
  label: "Account",
  help: "Left empty, the one where the message was heard.",
  rare: true,
});
export const channelField = field.template({ label: "Channel", help: "Left empty, this channel.", rare: true });
export const contactField = field.template({ label: "Jabber address", help: "Left empty, this person's." });

/** A text that may be left out. */
export function optional(template: string | undefined, run: Run): string | undefined {
  return run.text(template ?? "").trim() || undefined;
}

/** Performs a command about a channel. `ACCOUNT/` before it counts only where the author wrote it. */
export function inChannel(
  { account, channel = "" }: { account?: string; channel?: string },
  run: Run,
  command: (channel: string) => ChatCommand,
): Promise<void> {
  const named = accountInTarget(channel);
  const template = named === undefined ? channel : channel.slice(channel.indexOf("/") + 1);
  const { where } = run.scene;
  if (!template.trim() && where?.kind !== "channel") throw new Error("Name a channel: this was not said in one.");
  const name = checkedName(template.trim() ? run.text(template) : (where?.name ?? ""), "channel");
  return run.perform(accountFor(run, named ?? account), command(name));
}

/** Performs a command about a contact. */
export function forContact(
  { account, jid = "" }: { account?: string; jid?: string },
  run: Run,
  command: (jid: string) => ChatCommand,
): Promise<void> {
  const { who, where, origin } = run.scene;
  const theirs = who?.bridge
    ? undefined
    : (who?.jid ?? (where?.kind === "channel" && origin?.kind !== "local" ? undefined : who?.key));
  if (!jid.trim() && !theirs) throw new Error("Give a Jabber address: this person's is not known here.");
  return run.perform(
    accountFor(run, account),
    command(checkedName(jid.trim() ? run.text(jid) : (theirs ?? ""), "address")),
  );
}

export const contactDetails = {
  name: field.template({ label: "Name" }),
  groups: field.templates("Another group", { label: "Groups" }),
};

export function detailsOf(
  values: { name?: string; groups?: string[] },
  run: Run,
): { name?: string; groups?: string[] } {
  return { name: optional(values.name, run), groups: values.groups?.flatMap((group) => optional(group, run) ?? []) };
}
