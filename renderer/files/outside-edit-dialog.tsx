import type { ReactElement } from "react";
import type { Question } from "../../core/api/files";
import type { Choice } from "../../core/bot/merge";
import { request } from "../api/client";
import { Button } from "../controls/button";
import { Dialog } from "../controls/dialog";
import { Section } from "../controls/layout";
import { Changes } from "../publishing/changes";
import { useBotId } from "../stores/draft";
import { toast } from "../stores/toasts";
import { NewReach } from "./reach-list";

export interface OutsideEditProps {
  name: string;
  question: Question;
  onClose(): void;
}

export function OutsideEditDialog({ name, question, onClose }: OutsideEditProps): ReactElement {
  const bot = useBotId();
  const { about, mine, theirs, wants, combinable, baseless } = question;

  async function answer(keep: Choice): Promise<void> {
    const copy = await request("link.answer", { bot, about, keep });
    onClose();
    toast(copy ? `What the file held is kept as ${copy}` : "The file's changes are in. Undo takes them back.");
  }

  return (
    <Dialog
      title={baseless ? "The file and the bot differ" : "The file has changed"}
      description={`Nothing is saved to ${name}, or taken from it, until you choose.`}
      size="medium"
      onClose={onClose}
      footer={
        <>
          <Button onClick={onClose}>Not now</Button>
          <span className="grow" />
          <Button onClick={() => answer("mine")}>Keep mine</Button>
          <Button look={mine.length > 0 || baseless ? "plain" : "primary"} onClick={() => answer("theirs")}>
            Take the file's
          </Button>
          {combinable && (
            <Button look="primary" onClick={() => answer("both")}>
              Keep both
            </Button>
          )}
        </>
      }
    >
      {wants.length > 0 && <NewReach reach={wants} />}
      <div className="sides">
        {mine.length > 0 && (
          <Section title="Changed here">
            <Changes changes={mine} />
          </Section>
        )}
        <Section title={baseless ? "Taking the file would change" : "Changed in the file"}>
          {theirs.length > 0 ? <Changes changes={theirs} /> : <p className="soft">Only the order of things.</p>}
        </Section>
      </div>
    </Dialog>
  );
}
