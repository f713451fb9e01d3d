import { Plus, Rss } from "lucide-react";
import type { ReactElement } from "react";
import type { InputState } from "../../core/api/sources";
import { own } from "../../core/json";
import { queueFields } from "../../core/notifiers/schema";
import { useQuery } from "../api/use-query";
import { Button, IconButton } from "../controls/button";
import { Dot } from "../controls/chip";
import { Empty, ListPane } from "../controls/layout";
import { List } from "../controls/list";
import { Picker } from "../controls/picker";
import { Split } from "../controls/split";
import { DraftForm } from "../forms/fields-form";
import { ProblemMark } from "../forms/problems";
import { useBotId, useDraft } from "../stores/draft";
import { goTo, useSelected } from "../stores/navigation";
import { CallableNotifiers } from "./hearers";
import { InputFrame } from "./input-frame";
import { type Input, inputsOf, newInputChoices, removeInput } from "./inputs";
import { lookOf } from "./live-state";
import { SourceEditor } from "./source-editor";
import { WebhookEditor } from "./webhook-editor";
import "./sources.css";

function AddPicker({ trigger }: { trigger: ReactElement }): ReactElement {
  return <Picker roomy label="Find a kind of source" choices={newInputChoices} trigger={trigger} />;
}

function Row({ input, state }: { input: Input; state: InputState | undefined }): ReactElement {
  const { tone, text } = lookOf(state);
  return (
    <>
      <input.icon className="soft" />
      <div className="grow">
        <div className="clip">{input.name}</div> <div className="clip soft small">{input.summary}</div>
      </div>
      <ProblemMark path={input.path} />
      <Dot tone={tone} label={text} />
    </>
  );
}

function Editor({ input: { kind, name, path } }: { input: Input }): ReactElement {
  const bot = useDraft((draft) => draft);
  switch (kind) {
    case "source":
      return <SourceEditor id={name} source={own(bot.sources, name) ?? {}} />;
    case "webhook":
      return <WebhookEditor webhook={bot.webhook ?? {}} />;
    case "queue": {
      const only = own(bot.queues, name)?.notifier;
      const help = only ? "Each item is its data." : "An item names one first, as in “error The disk is full”.";
      return (
        <>
          <DraftForm path={path} fields={queueFields} />
          <CallableNotifiers only={only} help={help} />
        </>
      );
    }
  }
}

export function SourcesScreen(): ReactElement {
  const inputs = inputsOf(useDraft((bot) => bot));
  const wanted = useSelected("sources");
  const states = useQuery("sources.states", { bot: useBotId() }, { on: ["sources", "bots", "check"], every: 200 }).data;
  const stateOf = ({ key }: Input): InputState | undefined => states?.find((state) => state.key === key);
  const selected = inputs.find(({ key }) => key === wanted) ?? inputs[0];
  if (!selected) {
    return (
      <Empty icon={Rss} text="A source lets the bot hear more than chat: a news feed, a program, or other software.">
        <AddPicker
          trigger={
            <Button look="primary" icon={Plus}>
              Add a source
            </Button>
          }
        />
      </Empty>
    );
  }
  const list = (
    <ListPane
      title="Sources"
      add={<AddPicker trigger={<IconButton look="plain" icon={Plus} label="Add a source" />} />}
    >
      <List
        label="Sources"
        rowHeight={46}
        rows={inputs.map((item) => ({ key: item.key, item }))}
        selected={selected.key}
        onSelect={(key) => goTo("sources", key)}
        onDelete={removeInput}
      >
        {(input) => <Row input={input} state={stateOf(input)} />}
      </List>
    </ListPane>
  );
  return (
    <Split id="sources" side={list}>
      <InputFrame key={selected.key} input={selected} state={stateOf(selected)}>
        <Editor input={selected} />
      </InputFrame>
    </Split>
  );
}
