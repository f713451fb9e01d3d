import { ChevronDown, ListFilter } from "lucide-react";
import { type ReactElement, type ReactNode, useEffect, useState } from "react";
import { Button, IconButton } from "../controls/button";
import { Chip } from "../controls/chip";
import { Input, SearchInput } from "../controls/input";
import { type Choice, Picker } from "../controls/picker";
import { Popover } from "../controls/popover";
import { Checkbox } from "../controls/toggles";
import { Field } from "../forms/field";
import { currentDraft } from "../stores/draft";
import { type Filters, isFiltered, setFilters } from "./view";

const LONGEST = 1000;
const TYPING_PAUSE = 80;

interface Props {
  filters: Filters;
}

/** The log is searched at each pause in the typing, not at each key. */
export function Search({ filters }: Props): ReactElement {
  const [typed, setTyped] = useState<string>();
  useEffect(() => {
    if (typed === undefined) return undefined;
    const timer = setTimeout(() => {
      setFilters({ ...filters, search: typed });
      setTyped(undefined);
    }, TYPING_PAUSE);
    return () => clearTimeout(timer);
  }, [typed, filters]);
  const value = typed ?? filters.search ?? "";
  return <SearchInput label="Search the log" maxLength={LONGEST} data-own-undo value={value} onChange={setTyped} />;
}

export function FilterButton({ filters }: Props): ReactElement {
  const set =
    <Key extends keyof Filters>(key: Key) =>
    (value: Filters[Key]): void =>
      setFilters({ ...filters, [key]: value || undefined });
  const pick = set("listener");
  const listeners = (): Choice[] => [
    { label: "Any listener", pick: () => pick(undefined) },
    ...currentDraft().listeners.map(({ id }) => ({ label: id, group: "Listeners", pick: () => pick(id) })),
  ];
  return (
    <Popover label="Filters" align="end" trigger={<IconButton look="plain" icon={ListFilter} label="Filter" />}>
      <Field label="Person">
        <Input
          label="Person"
          placeholder="A nick or a Jabber address"
          maxLength={LONGEST}
          data-own-undo
          value={filters.person ?? ""}
          onChange={set("person")}
        />
      </Field>
      <Field label="Listener">
        <Picker
          label="Listener"
          choices={listeners}
          create={(typed) => ({ label: `A former listener called ${typed}`, pick: () => pick(typed) })}
          trigger={
            <button type="button" className="input select" aria-label="Listener">
              <span className="clip">{filters.listener ?? "Any listener"}</span>
              <ChevronDown />
            </button>
          }
        />
      </Field>
      <div className="log-days">
        <Field label="From">
          <Input type="date" label="From" value={filters.firstDay ?? ""} onChange={set("firstDay")} />
        </Field>
        <Field label="To">
          <Input type="date" label="To" value={filters.lastDay ?? ""} onChange={set("lastDay")} />
        </Field>
      </div>
      <Checkbox label="Only unanswered" value={filters.unanswered ?? false} onChange={set("unanswered")} />
      <Checkbox label="Only errors" value={filters.errors ?? false} onChange={set("errors")} />
    </Popover>
  );
}

function dayInWords(day: string): string {
  return new Date(`${day}T00:00`).toLocaleDateString(undefined, { dateStyle: "medium" });
}

/** Each filter that is set, in words. */
export function describeFilters(filters: Filters): Array<[keyof Filters, string]> {
  const { search, person, listener, unanswered, errors, firstDay, lastDay } = filters;
  const words: Record<keyof Filters, string | false | undefined> = {
    search: search?.trim() && `Words: ${search}`,
    person: person?.trim() && `Person: ${person}`,
    listener: listener && `Listener: ${listener}`,
    unanswered: unanswered && "Unanswered",
    errors: errors && "Errors",
    firstDay: firstDay && `From ${dayInWords(firstDay)}`,
    lastDay: lastDay && `To ${dayInWords(lastDay)}`,
  };
  return Object.entries(words).filter((pair): pair is [keyof Filters, string] => Boolean(pair[1]));
}

export function ActiveFilters({ filters }: Props): ReactNode {
  return (
    isFiltered(filters) && (
      <div className="log-bar row wrap">
        {describeFilters(filters).map(([key, words]) => (
          <Chip
            key={key}
            remove={{ label: `Remove the filter ${words}`, run: () => setFilters({ ...filters, [key]: undefined }) }}
          >
            {words}
          </Chip>
        ))}
        <Button look="quiet" small onClick={() => setFilters({})}>
          Clear
        </Button>
      </div>
    )
  );
}
