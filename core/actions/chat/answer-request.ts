import { field } from "../../form/field";
import { defineAction } from "../action";
import { brief } from "../summary";
import { accountField, contactField, forContact } from "./command";

export const answerRequest = defineAction({
  id: "answerRequest",
  label: "Answer a contact request",
  description: "Accept or decline someone who wants to add the bot on Jabber.",
  group: "chat",
  fields: {
    with: field.choice({ accept: "Accept", decline: "Decline" }, { label: "Answer", fallback: "accept" }),
    jid: contactField,
    account: accountField,
  },
  shorthand: "with",
  summary: ({ jid, with: choice }) =>
    `${choice === "decline" ? "Decline" : "Accept"} the request of ${jid ? brief(jid) : "this person"}`,
  run: (values, run) =>
    forContact(values, run, (jid) => ({ kind: "answer-request", jid, accept: values.with !== "decline" })),
});
