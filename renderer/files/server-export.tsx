import { FolderOpen, Server } from "lucide-react";
import { type ReactElement, useState } from "react";
import type { ServerExported } from "../../core/api/server";
import { reasonOf } from "../../core/problem";
import { isDesktop, request } from "../api/client";
import { useQuery } from "../api/use-query";
import { Button } from "../controls/button";
import { Input } from "../controls/input";
import { Callout } from "../controls/layout";
import { Checkbox } from "../controls/toggles";
import { Field } from "../forms/field";
import { useBotId } from "../stores/draft";

function Exported({ folder, notes }: ServerExported): ReactElement {
  return (
    <>
      <Callout tone="good">
        Exported to {folder}. Copy that folder to the server, and follow its README: fill in the passwords, then run{" "}
        <code>npm install</code> and <code>npm start</code>.
      </Callout>
      {notes.map((note) => (
        <Callout key={note} tone="warn">
          {note}
        </Callout>
      ))}
    </>
  );
}

/** The body of "Export for a server", with its own button. It exports the open bot. */
export function ServerExport(): ReactElement {
  const bot = useBotId();
  const { data: suggested = "" } = useQuery("server.suggestFolder", { bot });
  const [chosen, setChosen] = useState<string>();
  const [memory, setMemory] = useState(false);
  const [outcome, setOutcome] = useState<ServerExported | { error: string }>();
  const folder = chosen ?? suggested;

  async function choose(): Promise<void> {
    const parent = await request("desktop.choose", { kind: "folder" });
    if (parent) setChosen(await request("server.suggestFolder", { bot, parent }));
  }

  async function write(): Promise<void> {
    setOutcome(undefined);
    setOutcome(await request("server.export", { bot, folder, memory }).catch((error) => ({ error: reasonOf(error) })));
  }

  return (
    <div className="stack">
      <p className="soft">
        A folder that runs this bot on any computer with Node, by itself, under systemd or in Docker. The bot keeps its
        permissions. Its passwords stay here.
      </p>
      <Field label="Folder" help={isDesktop() ? undefined : "On the computer where “earshot serve” runs."}>
        <div className="row">
          <Input label="Folder" className="grow" value={folder} onChange={setChosen} />
          {isDesktop() && (
            <Button icon={FolderOpen} onClick={choose}>
              Choose…
            </Button>
          )}
        </div>
      </Field>
      <Checkbox label="Take along what the bot remembers" value={memory} onChange={setMemory} />
      <div className="row">
        <Button look="primary" icon={Server} disabled={folder.trim() === ""} onClick={write}>
          Write the folder
        </Button>
      </div>
      {outcome && ("error" in outcome ? <Callout tone="bad">{outcome.error}</Callout> : <Exported {...outcome} />)}
    </div>
  );
}
