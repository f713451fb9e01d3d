import { type FormEvent, type ReactElement, useState } from "react";
import type { FolderView } from "../../core/api/local";
import type { Want } from "../../core/sources/wants";
import { isDesktop, request } from "../api/client";
import { AddButton, Button } from "../controls/button";
import { Chip } from "../controls/chip";
import { Input } from "../controls/input";
import { complain } from "../stores/toasts";
import { allow, useFolders } from "./local";
import { groupWants, WantChips } from "./wanted-by";

async function chooseFolder(): Promise<void> {
  const folder = await request("desktop.choose", { kind: "folder" });
  if (folder) await allow({ grant: "read", folder });
}

/** A browser cannot pick a folder of the computer that the bot runs on. */
function TypedFolder(): ReactElement {
  const [typed, setTyped] = useState("");

  function submit(event: FormEvent): void {
    event.preventDefault();
    allow({ grant: "read", folder: typed.trim() }).then(() => setTyped(""), complain);
  }

  return (
    <form className="row" onSubmit={submit}>
      <Input label="Folder to allow" placeholder="/srv/notes" value={typed} onChange={setTyped} />
      <Button type="submit" disabled={!typed.trim()}>
        Allow this folder
      </Button>
    </form>
  );
}

function FolderLine({ view, listed, wants }: { view: FolderView; listed: boolean; wants?: Want[] }): ReactElement {
  const { folder, path, granted } = view;
  const verb = listed ? "Take back" : "Allow";
  return (
    <li className="row top">
      <div className="stack tight grow">
        <div className="row wrap">
          <span className="mono said">{path}</span>
          <Chip tone={granted ? "good" : "warn"}>{granted ? "Allowed" : "Not allowed"}</Chip>
        </div>
        {wants && <WantChips wants={wants} />}
      </div>
      {(listed || !granted) && (
        <Button small aria-label={`${verb} ${path}`} onClick={() => allow({ grant: "read", folder }, !listed)}>
          {verb}
        </Button>
      )}
    </li>
  );
}

/** The folders that are granted, and those that the bot wants. */
export function Folders({ granted, wants }: { granted: string[]; wants: readonly Want[] }): ReactElement {
  const wanted = groupWants(wants, (one) => ("folder" in one ? one.folder : undefined));
  const folders = useFolders([...new Set([...wanted.keys(), ...granted])]);
  return (
    <>
      {wanted.size === 0 && <p className="soft small">Nothing in this bot wants it.</p>}
      {folders.length > 0 && (
        <ul className="stack" aria-label="Folders">
          {folders.map((view) => (
            <FolderLine
              key={view.folder}
              view={view}
              listed={granted.includes(view.folder)}
              wants={wanted.get(view.folder)}
            />
          ))}
        </ul>
      )}
      {isDesktop() ? <AddButton onClick={chooseFolder}>Allow a folder…</AddButton> : <TypedFolder />}
    </>
  );
}
