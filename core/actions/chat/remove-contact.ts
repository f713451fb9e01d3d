import { defineAction } from "../action";
import { brief } from "../summary";
import { accountField, contactField, forContact } from "./command";

export const removeContact = defineAction({
  id: "removeContact",
  label: "Remove a contact",
  description: "Take someone off the bot's Jabber contact list.",
  group: "chat",
  fields: { jid: contactField, account: accountField },
  shorthand: "jid",
  summary: ({ jid }) => `Remove ${jid ? brief(jid) : "this person"} from the contacts`,
  run: (values, run) => forContact(values, run, (jid) => ({ kind: "remove-contact", jid })),
});
