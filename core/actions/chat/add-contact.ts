import { field } from "../../form/field";
import { defineAction } from "../action";
import { brief } from "../summary";
import { accountField, contactDetails, contactField, detailsOf, forContact } from "./command";

export const addContact = defineAction({
  id: "addContact",
  label: "Add a contact",
  description: "Put someone on the bot's Jabber contact list.",
  group: "chat",
  fields: {
    jid: contactField,
    ...contactDetails,
    subscribe: field.switch({ label: "Ask to see when they are online", fallback: true, rare: true }),
    account: accountField,
  },
  shorthand: "jid",
  summary: ({ jid }) => `Add ${jid ? brief(jid) : "this person"} as a contact`,
  run: (values, run) =>
    forContact(values, run, (jid) => ({
      kind: "add-contact",
      jid,
      ...detailsOf(values, run),
      subscribe: values.subscribe ?? true,
    })),
});
