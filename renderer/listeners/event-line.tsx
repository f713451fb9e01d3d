import type { ReactElement } from "react";
import { EVENTS, isEventName } from "../../core/triggers/event-names";
import { Input } from "../controls/input";
import { Select } from "../controls/select";
import type { LineProps } from "../forms/lines";

const PROTOCOL_NAMES = { irc: "IRC", xmpp: "Jabber" };

export const EVENT_OPTIONS = Object.entries(EVENTS).map(
  ([name, { label, protocols }]) =>
    [name, protocols.length === 1 ? `${label} (${PROTOCOL_NAMES[protocols[0]]})` : label] as const,
);

/** An event by name, or one particular IRC command or numeric. */
export function EventLine({ label, value, onChange }: Pick<LineProps, "label" | "value" | "onChange">): ReactElement {
  const name = isEventName(value) ? value : "raw";
  return (
    <div className="pair">
      <Select label={label} options={EVENT_OPTIONS} value={name} onChange={onChange} />
      {name === "raw" && (
        <Input
          label={`${label}: command or numeric`}
          placeholder="Any; or one, such as 376"
          value={value === "raw" ? "" : value}
          onChange={(typed) => onChange(typed.trim().toUpperCase() || "raw")}
        />
      )}
    </div>
  );
}
