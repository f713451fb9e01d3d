import { field } from "../form/field";
import { unknownName } from "../language/mistake";
import { EVENTS, isEventName, rawCommandOf } from "./event-names";
import type { Pattern, Trigger } from "./trigger";

const fields = {
  event: field.texts({ label: "Events", help: "An event's name, or an IRC command or numeric.", placeholder: "join" }),
};

function labelOf(name: string): string {
  return isEventName(name) ? EVENTS[name].label : `The server sends ${name}`;
}

export const event: Trigger<typeof fields> = {
  id: "event",
  label: "Something happens",
  description: "Someone joins, leaves or signs on, the topic changes, or the bot connects.",
  fields,
  items: (listener) => listener.event ?? [],
  summary: (listener) => (listener.event ?? []).map(labelOf).join("; "),
  compile(name) {
    const command = rawCommandOf(name);
    if (!command && !isEventName(name)) return { mistakes: [unknownName("event", name, Object.keys(EVENTS))] };
    const pattern: Pattern = {
      stage: "signal",
      key: `event ${command ?? name}`,
      fires: (stimulus) =>
        stimulus.kind === "event" &&
        (command ? stimulus.name === "raw" && stimulus.data.command === command : stimulus.name === name),
    };
    return { pattern };
  },
};
