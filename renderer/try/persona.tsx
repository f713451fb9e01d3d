import { UserRound } from "lucide-react";
import type { ReactElement } from "react";
import { Button } from "../controls/button";
import { Popover } from "../controls/popover";
import { Switch } from "../controls/toggles";
import { Field } from "../forms/field";
import { useBotId } from "../stores/draft";
import { PersonaForm } from "./persona-form";
import { changeTrial, type Persona, useTrial } from "./trial";

/** "As ann, in #general, on libera". */
export function describePersona({ who = "you", where, via, at, contexts = [] }: Persona): string {
  return [`As ${who}`, `in ${where ?? "private"}`, via && `on ${via}`, at && "at a set time", ...contexts]
    .filter(Boolean)
    .join(", ");
}

export function PersonaButton(): ReactElement {
  const bot = useBotId();
  const persona = useTrial((trial) => trial.persona);
  const forReal = useTrial((trial) => trial.forReal);
  return (
    <Popover
      label="Who speaks, where and when"
      trigger={
        <Button look="quiet" small icon={UserRound} className="persona">
          <span className="clip">
            {describePersona(persona)}
            {forReal && ", for real"}
          </span>
        </Button>
      }
    >
      <PersonaForm persona={persona} onChange={(change) => changeTrial(bot, { persona: { ...persona, ...change } })} />
      <Field help="Web requests, files and programs are otherwise only shown.">
        <Switch label="Perform outside actions" value={forReal} onChange={(on) => changeTrial(bot, { forReal: on })} />
      </Field>
    </Popover>
  );
}
