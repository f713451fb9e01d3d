import { GraduationCap } from "lucide-react";
import type { ReactElement } from "react";
import { request } from "../api/client";
import { Button } from "../controls/button";
import { type Choice, Picker } from "../controls/picker";
import { currentBotId, currentDraft, edit } from "../stores/draft";
import { goTo } from "../stores/navigation";
import { complain, toast } from "../stores/toasts";
import { describeListener, phraseInBrief } from "./describe";
import { newListener } from "./listener-edits";

function suggest(text: string): Promise<string> {
  return request("language.suggest", { bot: currentBotId(), text });
}

/** Makes a listener hear a message, as a phrase with its dates, numbers and entities as chips. */
export async function teach(id: string, text: string): Promise<void> {
  const phrase = await suggest(text);
  edit(({ listeners }) => {
    const listener = listeners.find((other) => other.id === id);
    if (listener) listener.phrases = [...new Set([...(listener.phrases ?? []).filter(Boolean), phrase])];
  });
  toast(`${id} now hears “${phraseInBrief(phrase)}”.`, {
    action: { label: "Open it", run: () => goTo("listeners", id) },
  });
}

/** Makes a listener that hears a message, and opens it at its reply. */
export async function listenFor(text: string): Promise<void> {
  newListener(await suggest(text));
}

export interface TeachProps {
  text: string;
  /** The listeners that came closest, nearest first. */
  nearest: readonly string[];
  onTaught?(): void;
}

/** Teaches a message to a listener that is picked, the nearest ones first, or to a new one. */
export function TeachButton({ text, nearest, onTaught }: TeachProps): ReactElement {
  function choices(): Choice[] {
    const { listeners } = currentDraft();
    const near = nearest.flatMap((id) => listeners.filter((listener) => listener.id === id));
    const [closest, others] = [near, listeners.filter((listener) => !near.includes(listener))].map((some, i) =>
      some.map((listener) => ({
        label: listener.id,
        hint: describeListener(listener),
        group: i === 0 ? "Closest" : "Listeners",
        pick: () => void teach(listener.id, text).then(onTaught, complain),
      })),
    );
    return [
      ...(closest ?? []),
      { label: "A new listener", pick: () => void listenFor(text).catch(complain) },
      ...(others ?? []),
    ];
  }

  return (
    <Picker
      label="Teach it to"
      align="end"
      choices={choices}
      trigger={
        <Button small icon={GraduationCap}>
          Teach
        </Button>
      }
    />
  );
}
