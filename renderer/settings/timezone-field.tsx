import { ChevronDown } from "lucide-react";
import { type ReactElement, useRef } from "react";
import { isTimezone } from "../../core/calendar";
import { type Choice, Picker } from "../controls/picker";
import { setAt, useDraft } from "../stores/draft";

type Zone = Omit<Choice, "pick">;

/** "Central Time", so that a search for the everyday name finds it too. */
function everydayName(timeZone: string): string {
  const parts = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longGeneric" }).formatToParts();
  return parts.find(({ type }) => type === "timeZoneName")?.value ?? "";
}

function allZones(): Zone[] {
  const here = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const others = Intl.supportedValuesOf("timeZone").filter((zone) => zone !== here && zone !== "UTC");
  return [
    { label: here, hint: "This computer's time zone" },
    ...(here === "UTC" ? [] : [{ label: "UTC", hint: "The same all year, everywhere" }]),
    ...others.map((label) => ({ label, hint: everydayName(label), group: label.split("/")[0] })),
  ];
}

function pick(zone: string): void {
  setAt(["timezone"], zone === "UTC" ? undefined : zone);
}

export function TimezoneField(): ReactElement {
  const zone = useDraft((bot) => bot.timezone) || "UTC";
  const zones = useRef<Zone[]>(undefined);

  function choices(): Choice[] {
    zones.current ??= allZones();
    return zones.current.map((one) => ({ ...one, pick: () => pick(one.label) }));
  }

  return (
    <Picker
      label="Find a city or a zone"
      choices={choices}
      // The list has one name for each zone, and a person may know another: Asia/Kolkata, Europe/Kyiv.
      create={(typed) =>
        typed.includes("/") && isTimezone(typed) ? { label: `Use ${typed}`, pick: () => pick(typed) } : undefined
      }
      trigger={
        <button type="button" className="input select" aria-label="Time zone">
          <span>{zone}</span>
          <ChevronDown />
        </button>
      }
    />
  );
}
