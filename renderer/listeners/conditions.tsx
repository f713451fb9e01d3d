import { Hash } from "lucide-react";
import type { ReactElement } from "react";
import { BUILTIN_CONTEXTS, conditionsOf } from "../../core/contexts/conditions";
import { setConditions } from "../../core/edit/conditions";
import { takenNames, uniqueName } from "../../core/edit/names";
import { own } from "../../core/json";
import { AddButton } from "../controls/button";
import { Chip } from "../controls/chip";
import { type Choice, Picker } from "../controls/picker";
import { Field } from "../forms/field";
import { contextChoices } from "../forms/pick-field";
import { currentDraft, edit, useDraft } from "../stores/draft";
import { goTo } from "../stores/navigation";
import type { ListenerProps } from "./listener-editor";

const WORDS = {
  in: { lead: "Only in", none: ["Applies", "anywhere"], add: "Require a context", tone: "accent" },
  notIn: { lead: "Never in", none: ["With", "no exceptions"], add: "Exclude a context", tone: "warn" },
} as const;

function ConditionRow({ listener, index, side }: ListenerProps & { side: "in" | "notIn" }): ReactElement {
  const declared = useDraft((bot) => bot.contexts);
  const names = [...new Set(conditionsOf(listener)[side])];
  const { lead, none, add, tone } = WORDS[side];

  function change(next: string[], channel?: string): void {
    edit((bot) => {
      const target = bot.listeners[index];
      if (channel) bot.contexts = { ...bot.contexts, [String(next.at(-1))]: { channels: [channel] } };
      if (target) setConditions(target, side, next);
    });
  }

  function forChannel(typed: string): Pick<Choice, "label" | "pick"> | undefined {
    if (!/^[#&]\S+$|^\S+@\S+$/.test(typed)) return undefined;
    const name = uniqueName(typed.replace(/^[#&]+|@.*$/g, "") || "room", takenNames(currentDraft(), "context"));
    return { label: `New context “${name}” for ${typed}`, pick: () => change([...names, name], typed) };
  }

  return (
    <Field path={["listeners", index, side]}>
      <div className="row top">
        <span className="condition-lead soft small">{names.length > 0 ? lead : none[0]}</span>
        <div className="row wrap">
          {names.map((name) => (
            <Chip
              key={name}
              tone={tone}
              icon={own(declared, name)?.channels ? Hash : undefined}
              hint={BUILTIN_CONTEXTS.find((context) => context.name === name)?.description}
              onClick={own(declared, name) && (() => goTo("contexts", name))}
              remove={{ label: `Remove ${name}`, run: () => change(names.filter((other) => other !== name)) }}
            >
              {name}
            </Chip>
          ))}
          {names.length === 0 && <span className="small">{none[1]}</span>}
          <Picker
            roomy
            label="Find a context, or type a #channel"
            choices={() =>
              contextChoices(currentDraft(), (name) => change([...names, name])).filter(
                ({ label }) => !names.includes(label),
              )
            }
            create={forChannel}
            trigger={<AddButton aria-label={add}>Context</AddButton>}
          />
        </div>
      </div>
    </Field>
  );
}

/** The contexts that a listener needs and must not have, with the defaults shown like any others. */
export function Conditions(props: ListenerProps): ReactElement {
  const { listener } = props;
  const addressed = conditionsOf(listener).in.includes("conversation");
  return (
    <>
      <ConditionRow {...props} side="in" />
      <ConditionRow {...props} side="notIn" />
      {addressed && (
        <p className="soft small">
          “conversation” means that someone is talking to the bot. Remove it to overhear a channel.
          {conditionsOf(listener).notIn.includes("quotation") && " “quotation” is a message that quotes someone."}
        </p>
      )}
    </>
  );
}
