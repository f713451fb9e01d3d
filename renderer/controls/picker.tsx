import { Command } from "cmdk";
import { type LucideIcon, Plus } from "lucide-react";
import { type ReactElement, type ReactNode, useRef, useState } from "react";
import { Popover } from "./popover";
import "./chip.css";
import "./overlay.css";
import { entityHue } from "../styles/tones";

const MOST_IN_GROUP = 60;

export interface Choice {
  label: string;
  /** The heading that it stands under. */
  group?: string;
  /** A few words after the label, which are searched too. */
  hint?: string;
  icon?: LucideIcon;
  /** Shows this entity's colour. */
  entity?: string;
  end?: ReactNode;
  pick(): void;
}

export interface ChoiceListProps {
  label: string;
  choices: readonly Choice[];
  /** Offers to use the typed text itself. */
  create?: (typed: string) => Pick<Choice, "label" | "pick"> | undefined;
  onPick(choice: Choice): void;
}

/** Names that start with the search come first. Few enough are drawn to keep thousands of choices quick. */
function groupsOf(choices: readonly Choice[], search: string): Map<string, Choice[]> {
  const words = search.toLowerCase().split(/\s+/);
  const rank = ({ label, hint = "" }: Choice): number => {
    const name = label.toLowerCase();
    if (name.startsWith(search.toLowerCase())) return name.length === search.length ? 0 : 1;
    if (words.every((word) => name.includes(word))) return 2;
    return words.every((word) => `${name} ${hint.toLowerCase()}`.includes(word)) ? 3 : -1;
  };
  const ranked = choices.map((choice) => [rank(choice), choice] as const).filter(([place]) => place >= 0);
  const groups = new Map<string, Choice[]>();
  for (const [, choice] of ranked.sort(([a], [b]) => a - b)) {
    const group = groups.get(choice.group ?? "") ?? [];
    if (group.length < MOST_IN_GROUP) groups.set(choice.group ?? "", [...group, choice]);
  }
  return groups;
}

/** A search field over grouped choices. */
export function ChoiceList({ label, choices, create, onPick }: ChoiceListProps): ReactElement {
  const [search, setSearch] = useState("");
  const typed = search.trim();
  const groups = groupsOf(choices, typed);
  const fresh = typed && !choices.some((choice) => choice.label === typed) ? create?.(typed) : undefined;
  if (fresh) groups.set("New", [{ ...fresh, icon: Plus }]);
  return (
    <Command label={label} shouldFilter={false} loop vimBindings={false} className="choices">
      <Command.Input autoFocus value={search} onValueChange={setSearch} placeholder={`${label}…`} />
      {/* A new list for each search starts at its top. */}
      <Command.List key={typed} label={label}>
        {[...groups].map(([heading, members]) => (
          <Command.Group key={heading} heading={heading || undefined}>
            {members.map((choice, i) => {
              const key = `${heading}/${i}/${choice.label}`;
              return (
                <Command.Item key={key} value={key} className="menu-item" onSelect={() => onPick(choice)}>
                  {choice.icon && <choice.icon />}
                  {choice.entity && <span className={`dot ${entityHue(choice.entity)}`} />}
                  <span className="choice-label clip">{choice.label}</span>
                  <span className="choice-hint grow clip soft small">{choice.hint}</span>
                  {choice.end && <span className="menu-end">{choice.end}</span>}
                </Command.Item>
              );
            })}
          </Command.Group>
        ))}
      </Command.List>
      {groups.size === 0 && (
        <p className="choices-empty soft">{typed ? "Nothing by that name." : "Nothing to pick yet."}</p>
      )}
    </Command>
  );
}

export interface PickerProps extends Omit<ChoiceListProps, "choices" | "onPick"> {
  trigger: ReactElement;
  /** Asked only while the picker is open. */
  choices(): readonly Choice[];
  align?: "start" | "end";
  /** Gives each hint a line of its own, for hints that are sentences. */
  roomy?: boolean;
}

/** A searchable menu. What is picked runs once the focus is back on the trigger, so that it can move it on. */
export function Picker({ trigger, choices, align, roomy, ...list }: PickerProps): ReactElement {
  const [open, setOpen] = useState(false);
  const picked = useRef<Choice>(undefined);

  function runPicked(): void {
    const choice = picked.current;
    picked.current = undefined;
    choice?.pick();
  }

  return (
    <Popover
      label={list.label}
      className={roomy ? "picker roomy" : "picker"}
      trigger={trigger}
      align={align}
      open={open}
      onOpenChange={setOpen}
      onClosed={runPicked}
    >
      {open && (
        <ChoiceList
          {...list}
          choices={choices()}
          onPick={(choice) => {
            picked.current = choice;
            setOpen(false);
          }}
        />
      )}
    </Popover>
  );
}
