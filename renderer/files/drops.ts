import { useEffect, useState } from "react";
import { type FileKind, kindByName, kindByText } from "../../core/bot/file-kind";
import { request } from "../api/client";
import { startLogImport } from "../log/import";
import { useBots } from "../stores/bots";
import { useNavigation } from "../stores/navigation";
import { complain } from "../stores/toasts";
import { base64Of, fromFile } from "./incoming";
import { takeIn } from "./intake";

const SAMPLE_BYTES = 16_384;

async function kindOf(file: File): Promise<FileKind> {
  const named = kindByName(file.name);
  if (named) return named;
  const { text } = await request("files.decodeSheet", { bytes: await base64Of(file.slice(0, SAMPLE_BYTES)) });
  return kindByText(text);
}

/** Sends each file where it belongs. A sheet that is dropped on an entity is offered to that entity. */
async function sort(files: File[]): Promise<void> {
  const { screen, selected } = useNavigation.getState();
  const entity = screen === "entities" ? selected.entities : undefined;
  const logs: File[] = [];
  for (const file of files) {
    const kind = await kindOf(file).catch((error: Error) => complain(`${file.name}: ${error.message}`));
    if (kind === "bot") takeIn({ kind, file: fromFile(file) });
    else if (kind && !useBots.getState().bots?.length) complain(`Make a bot first, and then drop ${file.name} again.`);
    else if (kind === "sheet") takeIn({ kind, from: fromFile(file), entity });
    else if (kind === "log") logs.push(file);
  }
  startLogImport(logs);
}

/** Takes files that are dropped anywhere in the window. Gives whether some are being held over it. */
export function useDrops(): boolean {
  const [over, setOver] = useState(false);
  useEffect(() => {
    // Entering a child comes before leaving its parent.
    let depth = 0;
    function handle(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      if (event.type === "dragenter") depth++;
      if (event.type === "dragleave") depth = Math.max(0, depth - 1);
      if (event.type === "drop") {
        depth = 0;
        sort([...event.dataTransfer.files]).catch(complain);
      }
      setOver(depth > 0);
    }
    const types = ["dragenter", "dragover", "dragleave", "drop"] as const;
    for (const type of types) window.addEventListener(type, handle, true);
    return () => {
      for (const type of types) window.removeEventListener(type, handle, true);
    };
  }, []);
  return over;
}
