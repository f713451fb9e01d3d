import { FileText } from "lucide-react";
import { type ReactElement, type ReactNode, useState } from "react";
import type { LinkState, Question } from "../../core/api/files";
import { request } from "../api/client";
import { useQuery } from "../api/use-query";
import { Button } from "../controls/button";
import { Dialog } from "../controls/dialog";
import { Callout } from "../controls/layout";
import { currentBotId, useBotId } from "../stores/draft";
import { toast } from "../stores/toasts";
import { fileNameOf } from "./incoming";
import { Mistakes } from "./mistakes";
import { OutsideEditDialog } from "./outside-edit-dialog";

const KEPT = "Your edits are kept in Earshot.";

function EndLink({ name, look }: { name: string; look?: "quiet" }): ReactElement {
  async function end(): Promise<void> {
    await request("link.end", { bot: currentBotId() });
    toast(`The bot stays in Earshot, and is no longer saved to ${name}.`);
  }
  return (
    <Button small look={look} onClick={end}>
      Stop using the file
    </Button>
  );
}

function causeOf({ baseless, mine, wants }: Question): string {
  if (baseless) return "differs from this bot";
  return mine.length === 0 && wants.length > 0
    ? "has changed, and wants something new"
    : "has changed, and so has this bot";
}

function Trouble({ state, path }: { state: Exclude<LinkState, { kind: "fine" }>; path: string }): ReactElement {
  const [open, setOpen] = useState(false);
  const name = fileNameOf(path);
  const close = (): void => setOpen(false);
  const say = (tone: "warn" | "bad", text: string, label?: string, run: () => unknown = () => setOpen(true)) => (
    <Callout
      tone={tone}
      actions={
        <>
          {label && (
            <Button small onClick={run}>
              {label}
            </Button>
          )}
          <EndLink name={name} />
        </>
      }
    >
      {text}
    </Callout>
  );
  switch (state.kind) {
    case "missing":
      return say("warn", `${path} is missing. ${KEPT}`, "Write it again", () =>
        request("link.restore", { bot: currentBotId() }),
      );
    case "failed":
      return say("bad", `${state.reason} Your edits are kept in Earshot, which keeps trying.`);
    case "broken":
      return (
        <>
          {say("bad", `${name} has changed and cannot be read, so it is left as it is. ${KEPT}`, "Show the mistakes")}
          {open && (
            <Dialog
              title="The file cannot be read"
              description={`Mend ${name} in a text editor. Earshot reads it again as soon as you save it.`}
              size="medium"
              onClose={close}
            >
              <Mistakes problems={state.problems} />
            </Dialog>
          )}
        </>
      );
    case "asks":
      return (
        <>
          {say("warn", `${name} ${causeOf(state)}. Nothing is saved to it until you choose.`, "Show the changes")}
          {open && <OutsideEditDialog name={name} question={state} onClose={close} />}
        </>
      );
  }
}

/** Names the file that the open bot is edited in, and whatever keeps the two apart. */
export function LinkBanner(): ReactNode {
  const { data: link } = useQuery("link.state", { bot: useBotId() }, { on: ["local"] });
  if (!link) return null;
  if (link.kind !== "fine") return <Trouble key={link.kind} state={link} path={link.path} />;
  return (
    <div className="row link-bar soft small" role="status">
      <FileText />
      <span className="clip grow" title={link.path}>
        Edits are saved to {link.path}
      </span>
      <EndLink name={fileNameOf(link.path)} look="quiet" />
    </div>
  );
}
