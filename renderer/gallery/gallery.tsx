import {
  Bot,
  Download,
  FilePlus2,
  Hash,
  type LucideIcon,
  Newspaper,
  Repeat2,
  ServerCog,
  UtensilsCrossed,
} from "lucide-react";
import { type FormEvent, type ReactElement, useState } from "react";
import type { Starter } from "../../core/api/bots";
import { request } from "../api/client";
import { useQuery } from "../api/use-query";
import { Button } from "../controls/button";
import { Input } from "../controls/input";
import { Callout } from "../controls/layout";
import { chooseImport } from "../files/intake";
import { openNewBot } from "../stores/bots";
import { complain } from "../stores/toasts";
import { hueOf } from "../styles/tones";
import { sendCue } from "../try/trial";
import "./gallery.css";

const ICONS: ReadonlyArray<readonly [RegExp, LucideIcon]> = [
  [/lunch/, UtensilsCrossed],
  [/helper/, Hash],
  [/news/, Newspaper],
  [/op/, ServerCog],
  [/relay/, Repeat2],
];

async function startFrom({ id, name, sample }: Starter): Promise<void> {
  const bot = await request("bots.create", { name, starter: id });
  await openNewBot(bot);
  if (sample) await sendCue(bot, sample);
}

function StarterCard({ starter }: { starter: Starter }): ReactElement {
  const Icon = ICONS.find(([pattern]) => pattern.test(starter.id))?.[1] ?? Bot;
  return (
    <button
      type="button"
      className="card starter"
      onClick={({ detail }) => detail > 1 || startFrom(starter).catch(complain)}
    >
      <span className={`starter-icon ${hueOf(starter.id)}`}>
        <Icon />
      </span>
      <strong>{starter.name}</strong>
      <span className="soft small">{starter.description}</span>
    </button>
  );
}

function BlankCard(): ReactElement {
  const [name, setName] = useState("");

  function create(event: FormEvent): void {
    event.preventDefault();
    request("bots.create", { name: name.trim() || "My bot" })
      .then(openNewBot)
      .catch(complain);
  }

  return (
    <form className="card starter" onSubmit={create}>
      <span className="starter-icon tone-accent">
        <FilePlus2 />
      </span>
      <strong>A blank bot</strong>
      <Input label="Name of the new bot" placeholder="Its name" value={name} onChange={setName} />
      <Button type="submit" look="primary">
        Create
      </Button>
    </form>
  );
}

/** The ways to begin a bot: from nothing, from a starter, from a file. */
export function Gallery(): ReactElement {
  const { data: starters = [], error } = useQuery("bots.starters", {});
  return (
    <>
      {error && <Callout tone="bad">{error}</Callout>}
      <div className="gallery">
        <BlankCard />
        {starters.map((starter) => (
          <StarterCard key={starter.id} starter={starter} />
        ))}
      </div>
      <Button look="quiet" icon={Download} className="start" onClick={chooseImport}>
        Import a bot file
      </Button>
    </>
  );
}
