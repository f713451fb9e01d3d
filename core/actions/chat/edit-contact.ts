import { defineAction } from "../action";
import { brief } from "../summary";
import { accountField, contactDetails, contactField, detailsOf, forContact } from "./command";

export const editContact = defineAction({
  id: "editContact",
  label: "Change a contact",
  description: "Rename a Jabber contact or set their groups. What is left empty stays as it is.",
  group: "chat",
  fields: { jid: contactField, ...contactDetails, account: accountField },
  summary: ({ jid }) => `Change the name or groups of ${jid ? brief(jid) : "this person"}`,
  run: (values, run) => forContact(values, run, (jid) => ({ kind: "edit-contact", jid, ...detailsOf(values, run) })),
});
