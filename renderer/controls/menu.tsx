import { Ellipsis, type LucideIcon } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import { type ReactElement, type ReactNode, useRef } from "react";
import { complain } from "../stores/toasts";
import { IconButton } from "./button";
import { classes } from "./classes";
import { leaveFocus, WhenClosed } from "./closing";
import "./overlay.css";

export interface MenuItem {
  label: string;
  icon?: LucideIcon;
  /** Shown at the end of the line: a shortcut, a state. */
  end?: ReactNode;
  danger?: boolean;
  disabled?: boolean;
  run?(): unknown;
  items?: MenuEntry[];
}

/** `false` is left out, so that an entry can be conditional. */
export type MenuEntry = MenuItem | "separator" | false;

function Entries({ entries, onPick }: { entries: MenuEntry[]; onPick(item: MenuItem): void }): ReactNode {
  return entries.map((entry, i) => {
    const key = `${i}`;
    if (!entry) return null;
    if (entry === "separator") return <DropdownMenu.Separator key={key} className="menu-separator" />;
    const { label, icon: Icon, end, danger, disabled, items } = entry;
    const props = { className: classes("menu-item", danger && "danger"), disabled };
    const content = (
      <>
        {Icon && <Icon />}
        <span className="clip">{label}</span>
        <span className="menu-end" aria-hidden={items !== undefined}>
          {items ? "›" : end}
        </span>
      </>
    );
    return items ? (
      <DropdownMenu.Sub key={key}>
        <DropdownMenu.SubTrigger {...props}>{content}</DropdownMenu.SubTrigger>
        <DropdownMenu.Portal>
          <DropdownMenu.SubContent className="overlay menu" sideOffset={4} collisionPadding={8}>
            <Entries entries={items} onPick={onPick} />
          </DropdownMenu.SubContent>
        </DropdownMenu.Portal>
      </DropdownMenu.Sub>
    ) : (
      <DropdownMenu.Item key={key} {...props} onSelect={() => onPick(entry)}>
        {content}
      </DropdownMenu.Item>
    );
  });
}

export function Menu({
  trigger,
  entries,
  align = "start",
}: {
  trigger: ReactElement;
  entries: MenuEntry[];
  align?: "start" | "end";
}): ReactElement {
  const picked = useRef<MenuItem>(undefined);
  const opener = useRef<HTMLButtonElement>(null);

  function runPicked(): void {
    const item = picked.current;
    picked.current = undefined;
    if (item) Promise.resolve().then(item.run).catch(complain);
  }

  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild ref={opener}>
        {trigger}
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className="overlay menu"
          align={align}
          sideOffset={4}
          collisionPadding={8}
          onCloseAutoFocus={leaveFocus}
        >
          <Entries
            entries={entries}
            onPick={(item) => {
              picked.current = item;
            }}
          />
          <WhenClosed back={() => opener.current} after={runPicked} />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

/** The "…" at the end of a header or a row. */
export function MoreMenu({
  label,
  entries,
  small,
}: {
  label: string;
  entries: MenuEntry[];
  small?: boolean;
}): ReactElement {
  return <Menu align="end" entries={entries} trigger={<IconButton icon={Ellipsis} label={label} small={small} />} />;
}
