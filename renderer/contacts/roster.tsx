import { Users } from "lucide-react";
import { type ReactElement, useMemo, useState } from "react";
import type { Contact } from "../../core/roster/contact";
import { Dot } from "../controls/chip";
import { SearchInput } from "../controls/input";
import { Empty, Pane } from "../controls/layout";
import { List, type ListRow } from "../controls/list";
import { Split } from "../controls/split";
import { complain } from "../stores/toasts";
import { ContactDetails, removeContact } from "./contact-details";
import { presenceOf } from "./presence";

const collator = new Intl.Collator(undefined, { sensitivity: "base" });

/** Groups in order, the ungrouped last. A contact stands in each of its groups. */
function rowsOf(contacts: readonly Contact[], search: string): Array<ListRow<Contact>> {
  const groups = new Map<string, Contact[]>();
  const wanted = contacts.filter(({ jid, name, groups: own }) =>
    [jid, name, ...own].join("\n").toLowerCase().includes(search.toLowerCase()),
  );
  for (const contact of wanted.sort((a, b) => collator.compare(a.name ?? a.jid, b.name ?? b.jid))) {
    for (const group of contact.groups.length > 0 ? contact.groups : [""])
      if (!groups.get(group)?.push(contact)) groups.set(group, [contact]);
  }
  return [...groups]
    .sort(([a], [b]) => Number(a === "") - Number(b === "") || collator.compare(a, b))
    .flatMap(([group, members]) => [
      {
        key: group,
        heading: `${group || "Ungrouped"} · ${members.filter(({ resources }) => resources.length > 0).length} of ${members.length} online`,
      },
      ...members.map((item) => ({ key: `${item.jid} ${group}`, item })),
    ]);
}

export function Roster({ account, contacts }: { account: string; contacts: readonly Contact[] }): ReactElement {
  const [search, setSearch] = useState("");
  const [picked, setPicked] = useState<{ key: string; jid: string }>();
  const rows = useMemo(() => rowsOf(contacts, search.trim()), [contacts, search]);
  const people = rows.filter((row) => "item" in row);
  const shown =
    people.find(({ key }) => key === picked?.key) ?? people.find(({ item }) => item.jid === picked?.jid) ?? people[0];
  if (contacts.length === 0)
    return <Empty icon={Users} text="Nobody yet. People appear here once they add the bot, or you add them." />;

  const list = (
    <Pane label="List of contacts" head={<SearchInput label="Search contacts" value={search} onChange={setSearch} />}>
      {people.length === 0 && <p className="list-note soft">Nobody by that name.</p>}
      <List
        label="Contacts"
        rows={rows}
        rowHeight={46}
        selected={shown?.key}
        onSelect={(key, { jid }) => setPicked({ key, jid })}
        onDelete={(contact) => removeContact(account, contact).catch(complain)}
      >
        {(contact) => (
          <>
            <Dot tone={presenceOf(contact).tone} />
            <div className="grow">
              <div className="clip">{contact.name || contact.jid}</div>{" "}
              <div className="clip soft small">
                {[presenceOf(contact).text, contact.resources[0]?.status].filter(Boolean).join(" · ")}
              </div>
            </div>
          </>
        )}
      </List>
    </Pane>
  );
  return (
    <div className="fill">
      <Split id="contacts" width={300} side={list}>
        {shown && <ContactDetails key={shown.item.jid} account={account} contact={shown.item} />}
      </Split>
    </div>
  );
}
