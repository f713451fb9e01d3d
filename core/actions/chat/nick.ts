import { field } from "../../form/field";
import { defineAction } from "../action";
import { brief } from "../summary";
import { accountFor, checkedName } from "../target";
import { accountField } from "./command";

export const nick = defineAction({
  id: "nick",
  label: "Change the bot's nick",
  description: "Go by another name.",
  group: "chat",
  fields: { nick: field.template({ label: "New nick", required: true }), account: accountField },
  shorthand: "nick",
  summary: ({ nick }) => `Change the nick to ${brief(nick)}`,
  run: (values, run) =>
    run.perform(accountFor(run, values.account), { kind: "nick", nick: checkedName(run.text(values.nick), "nick") }),
});
