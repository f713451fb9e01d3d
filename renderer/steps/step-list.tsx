import { useDndContext, useDroppable } from "@dnd-kit/core";
import { Fragment, type ReactElement } from "react";
import { blankStep } from "../../core/actions/blank";
import { ACTIONS } from "../../core/actions/registry";
import { isWithin, type StepAddress } from "../../core/edit/step-tree";
import type { Step } from "../../core/form/field";
import { AddButton } from "../controls/button";
import { type Choice, Picker } from "../controls/picker";
import { GROUPS } from "./action-looks";
import { StepCard } from "./step-card";
import { useStepsEditor } from "./steps-editor";

/** The place before a step, or after the last, where a dragged one can land. */
function Gap({ address }: { address: StepAddress }): ReactElement {
  const dragged: StepAddress | undefined = useDndContext().active?.data.current?.address;
  const { setNodeRef, isOver } = useDroppable({
    id: `gap ${address.join("/")}`,
    data: { address },
    disabled: dragged && isWithin(address, dragged),
  });
  return <div ref={setNodeRef} className={isOver ? "step-gap over" : "step-gap"} />;
}

export interface StepListProps {
  address: StepAddress;
  steps: readonly Step[];
  /** The label of the field that holds a nested list. */
  within?: string;
}

export function StepList({ address, steps, within }: StepListProps): ReactElement {
  const editor = useStepsEditor();
  const end = [...address, steps.length];

  function actions(): Choice[] {
    return ACTIONS.map((action) => ({
      label: action.label,
      hint: action.description,
      group: GROUPS[action.group].label,
      icon: GROUPS[action.group].icon,
      pick: () => editor.insert(end, blankStep(action, editor.listener.do)),
    }));
  }

  return (
    <div className={within ? "steps nested" : "steps"}>
      {steps.map((step, i) => {
        const key = `${i} ${Object.keys(step)[0]}`;
        return (
          <Fragment key={key}>
            <Gap address={[...address, i]} />
            <StepCard address={[...address, i]} step={step} before={steps[i - 1]} isLast={i === steps.length - 1} />
          </Fragment>
        );
      })}
      <Gap address={end} />
      <Picker
        roomy
        label="Find an action"
        choices={actions}
        trigger={
          <AddButton aria-label={within ? `Add an action under “${within}”` : "Add an action"}>Action</AddButton>
        }
      />
    </div>
  );
}
