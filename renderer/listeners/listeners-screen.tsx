import { Ear, Plus } from "lucide-react";
import type { ReactElement } from "react";
import { Button } from "../controls/button";
import { Empty } from "../controls/layout";
import { Split } from "../controls/split";
import { chooseQuestionSheet } from "../files/intake";
import { useDraft } from "../stores/draft";
import { useSelected } from "../stores/navigation";
import { ListenerEditor } from "./listener-editor";
import { newListener } from "./listener-edits";
import { ListenerList } from "./listener-list";
import "./listeners.css";

export function ListenersScreen(): ReactElement {
  const selected = useSelected("listeners");
  const isEmpty = useDraft(({ listeners }) => listeners.length === 0);
  const index = useDraft(({ listeners }) =>
    Math.max(
      0,
      listeners.findIndex(({ id }) => id === selected),
    ),
  );
  if (isEmpty) {
    return (
      <Empty icon={Ear} text="A listener is something that people say, and what the bot does about it.">
        <Button look="primary" icon={Plus} onClick={() => newListener()}>
          New listener
        </Button>
        <Button look="link" className="small" onClick={chooseQuestionSheet}>
          or import questions and answers
        </Button>
      </Empty>
    );
  }
  return (
    <Split id="listeners" side={<ListenerList selected={index} />}>
      <ListenerEditor key={index} index={index} />
    </Split>
  );
}
