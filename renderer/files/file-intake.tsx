import { FileDown } from "lucide-react";
import { type ReactElement, useEffect } from "react";
import { watch } from "../api/watch";
import { Empty } from "../controls/layout";
import { openBot, useNavigation } from "../stores/navigation";
import { useDrops } from "./drops";
import { ImportDialog } from "./import-dialog";
import { fromPath } from "./incoming";
import { takeIn, useIntake } from "./intake";
import { SheetDialog } from "./sheet-dialog";
import "./files.css";

/** Files that were double-clicked or named on the command line. One that is edited in place just shows its bot. */
function followOffered(): () => void {
  return watch("files.takeOffered", {}, { on: ["files"] }, ({ data = [] }) => {
    for (const { path, bot } of data) {
      if (bot) openBot(bot);
      else takeIn({ kind: "bot", file: fromPath(path) });
    }
  });
}

/** Cells that are pasted on the list of listeners, outside any field, are offered as a sheet. */
function followPastes(): () => void {
  function paste({ target, clipboardData }: ClipboardEvent): void {
    const { bot, screen } = useNavigation.getState();
    const inField = target instanceof Element && target.closest("input, textarea, [contenteditable], [role=dialog]");
    const text = clipboardData?.getData("text") ?? "";
    if (bot && screen === "listeners" && !inField && /[\t\n]/.test(text.trim())) takeIn({ kind: "sheet", from: text });
  }
  window.addEventListener("paste", paste);
  return () => window.removeEventListener("paste", paste);
}

/** Takes in files, however they come, with or without an open bot. */
export function FileIntake(): ReactElement {
  const intake = useIntake(({ waiting }) => waiting[0]);
  const turn = useIntake(({ done }) => done);
  const dropping = useDrops();
  useEffect(followOffered, []);
  useEffect(followPastes, []);
  return (
    <>
      {intake?.kind === "bot" && <ImportDialog key={turn} intake={intake} />}
      {intake?.kind === "sheet" && <SheetDialog key={turn} intake={intake} />}
      {dropping && (
        <div className="drop-hint">
          <Empty icon={FileDown} text="Drop a bot file, a sheet or a chat log to import it." />
        </div>
      )}
    </>
  );
}
