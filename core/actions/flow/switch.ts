import { field } from "../../form/field";
import { defineAction } from "../action";
import { brief } from "../summary";

export const switchListener = defineAction({
  id: "switch",
  label: "Switch a listener",
  description: "Turn one of the bot's listeners off or on, everywhere, until it is switched again.",
  group: "flow",
  fields: {
    listener: field.pick("listener", { label: "Listener", required: true }),
    to: field.choice({ off: "Off", on: "On" }, { label: "Switch it", fallback: "off" }),
  },
  summary: ({ listener, to = "off" }) => `Switch ${brief(listener)} ${to}`,
  run({ listener: name, to = "off" }, run) {
    const listener = run.bot.listeners.find(({ id }) => id === name);
    if (!listener) throw new Error(`There is no listener called “${name}”.`);
    run.state.switch(listener, to === "on");
    run.note("did", `Switched the listener ${name} ${to}.`);
  },
});
