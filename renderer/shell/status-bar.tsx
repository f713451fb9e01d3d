import { Check, CircleAlert, History, PanelRight, Redo2, TriangleAlert, Undo2 } from "lucide-react";
import type { ReactElement } from "react";
import { COMMANDS, type CommandId } from "../../core/api/commands";
import { counted } from "../../core/counted";
import { Button, IconButton } from "../controls/button";
import { useCheck } from "../stores/check";
import { redo, undo, useDraftStore } from "../stores/draft";
import { showDialog, useNavigation } from "../stores/navigation";
import { runCommand } from "./commands";
import { isTryShown } from "./screens";

function Saved(): ReactElement {
  const revision = useDraftStore((state) => state.revision);
  const saved = useCheck((check) => (check.saved === "yes" && check.revision !== revision ? "soon" : check.saved));
  return (
    <span className={saved === "failed" ? "saved tone-bad toned" : "saved"}>
      {saved === "failed" ? <CircleAlert /> : saved === "yes" && <Check />}
      {{ yes: "Saved", soon: "Saving…", failed: "Not saved" }[saved]}
    </span>
  );
}

function ProblemCount(): ReactElement {
  const count = useCheck(({ problems }) => problems.length);
  const serious = useCheck(({ problems }) => problems.some(({ severity }) => severity === "error"));
  return (
    <Button look="quiet" small onClick={() => showDialog("problems")}>
      {count > 0 &&
        (serious ? <CircleAlert className="tone-bad toned" /> : <TriangleAlert className="tone-warn toned" />)}
      {count === 0 ? "No problems" : counted(count, "problem")}
    </Button>
  );
}

function liveness(unpublished: number | undefined, publishing: boolean): string {
  if (publishing) return "Publishing…";
  if (unpublished === undefined) return "Not published yet";
  return unpublished === 0 ? "All changes are live" : `${counted(unpublished, "change")} not live yet`;
}

export function StatusBar(): ReactElement {
  const unpublished = useCheck((check) => check.unpublished);
  const publishing = useCheck((check) => check.publishing);
  const awaited = useCheck((check) => check.awaited);
  const learning = useCheck((check) => check.learning);
  const canUndo = useDraftStore(({ past }) => past.length > 0);
  const canRedo = useDraftStore(({ future }) => future.length > 0);
  const tryShown = useNavigation(isTryShown);
  const command = (id: CommandId) => ({ small: true, label: COMMANDS[id].label, onClick: () => runCommand(id) });
  return (
    <footer className="status-bar">
      <div className="status-draft">
        <Saved />
        <IconButton small icon={Undo2} label="Undo" disabled={!canUndo} onClick={undo} />
        <IconButton small icon={Redo2} label="Redo" disabled={!canRedo} onClick={redo} />
      </div>
      <span className="liveness">{awaited ? "Checking…" : liveness(unpublished, publishing)}</span>
      <Button small onClick={() => showDialog("preview")}>
        Preview on past chat
      </Button>
      <Button
        small
        look={unpublished ? "primary" : "plain"}
        disabled={unpublished === 0}
        onClick={() => showDialog("publish")}
      >
        Publish
      </Button>
      <IconButton icon={History} {...command("versions")} />
      <span className="grow" />
      {learning && <span>Learning the examples…</span>}
      {!awaited && <ProblemCount />}
      <IconButton icon={PanelRight} aria-pressed={tryShown} {...command("toggle-try")} />
    </footer>
  );
}
