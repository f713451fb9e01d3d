import { useDraggable } from "@dnd-kit/core";
import {
  ArrowDown,
  ArrowUp,
  ChevronsDownUp,
  ChevronsUpDown,
  CopyPlus,
  GripVertical,
  IndentDecrease,
  IndentIncrease,
  ShieldAlert,
  SlidersHorizontal,
  Trash2,
} from "lucide-react";
import { type KeyboardEvent, type ReactElement, type ReactNode, useContext, useMemo, useState } from "react";
import type { Action } from "../../core/actions/action";
import { type OpenStep, pathOfField, readStep } from "../../core/actions/step";
import { type StepAddress, stepsIn, withField } from "../../core/edit/step-tree";
import { withDataParts } from "../../core/engine/data-parts";
import { variablesAt } from "../../core/engine/variables";
import type { Step } from "../../core/form/field";
import { IconButton } from "../controls/button";
import { classes } from "../controls/classes";
import { type MenuEntry, MoreMenu } from "../controls/menu";
import { Field } from "../forms/field";
import { FieldsForm } from "../forms/fields-form";
import { ProblemMark, Problems } from "../forms/problems";
import { CallDataHere, VariablesHere } from "../forms/variables";
import { currentDraft } from "../stores/draft";
import { GROUPS } from "./action-looks";
import { StepList } from "./step-list";
import { StepNeeds, useSecretVariables } from "./step-needs";
import { type StepsEditor, useStepsEditor } from "./steps-editor";

const ON_ERROR = "If it fails";

export interface StepCardProps {
  address: StepAddress;
  step: Step;
  /** The step above it in its list. */
  before?: Step;
  isLast: boolean;
}

/** The ways to move a step without dragging it. Each is absent where it cannot be done. */
function movesOf(
  { address, before, isLast }: StepCardProps,
  editor: StepsEditor,
): Record<"up" | "down" | "in" | "out", (() => void) | undefined> {
  const list = address.slice(0, -1);
  const index = Number(address.at(-1));
  const to = (possible: unknown, target: StepAddress) => (possible ? () => editor.move(address, target) : undefined);
  const above = before && readStep(before);
  const [branch = ""] =
    Object.entries(above?.action.fields ?? {}).find(([, { control, rare }]) => control.kind === "steps" && !rare) ?? [];
  return {
    up: to(before, [...list, index - 1]),
    down: to(!isLast, [...list, index + 2]),
    in: to(branch, [...list, index - 1, branch, above ? stepsIn(above, branch).length : 0]),
    out: to(list.length > 0, [...list.slice(0, -2), Number(list.at(-2)) + 1]),
  };
}

function StepForm({
  address,
  step,
  open,
  showRare,
}: StepCardProps & { open: OpenStep<Action>; showRare: boolean }): ReactElement {
  const editor = useStepsEditor();
  const path = editor.pathOf(address);
  const within = JSON.stringify(path.slice(2));
  const data = useContext(CallDataHere);
  const variables = useMemo(
    () => withDataParts(variablesAt(currentDraft(), editor.listener, JSON.parse(within)), data),
    [editor.listener, within, data],
  );
  const secrets = useSecretVariables(open.action.secrets ?? false);
  const { fields } = open.action;
  const [first, ...others] = Object.keys(fields).filter((key) => !fields[key]?.rare);
  return (
    <VariablesHere value={secrets.length > 0 ? [...variables, ...secrets] : variables}>
      <FieldsForm
        fields={fields}
        values={open.values}
        showRare={showRare}
        unlabelled={others.length === 0 || fields[first ?? ""]?.control.kind === "condition" ? first : undefined}
        onChange={(key, value) => editor.replace(address, withField(open, key, value))}
        pathOf={(key, at) => [...path, ...pathOfField(step, key, at)]}
        custom={(key, { control, label }) =>
          control.kind === "steps" ? (
            <StepList address={[...address, key]} steps={stepsIn(open, key)} within={label} />
          ) : undefined
        }
      />
    </VariablesHere>
  );
}

export function StepCard(props: StepCardProps): ReactNode {
  const { address, step } = props;
  const editor = useStepsEditor();
  const open = readStep(step);
  const [folded, setFolded] = useState(false);
  const [showRare, setShowRare] = useState(false);
  const [showOnError, setShowOnError] = useState(false);
  const summary = open?.action.summary(open.values);
  const drag = useDraggable({ id: address.join("/"), data: { address, summary } });
  if (!open) return null;

  const { label, group, fields } = open.action;
  const Icon = GROUPS[group].icon;
  const path = editor.pathOf(address);
  const moves = movesOf(props, editor);
  const entries: MenuEntry[] = [
    {
      label: folded ? "Unfold" : "Fold",
      icon: folded ? ChevronsUpDown : ChevronsDownUp,
      run: () => setFolded(!folded),
    },
    {
      label: "Duplicate",
      icon: CopyPlus,
      run: () => editor.insert([...address.slice(0, -1), Number(address.at(-1)) + 1], step),
    },
    !open.onError && { label: "Say what to do if it fails", icon: ShieldAlert, run: () => setShowOnError(true) },
    "separator",
    { label: "Move up", icon: ArrowUp, disabled: !moves.up, run: moves.up },
    { label: "Move down", icon: ArrowDown, disabled: !moves.down, run: moves.down },
    moves.in !== undefined && { label: "Move into the action above", icon: IndentIncrease, run: moves.in },
    moves.out !== undefined && { label: "Move out", icon: IndentDecrease, run: moves.out },
    "separator",
    { label: "Remove", icon: Trash2, danger: true, run: () => editor.remove(address) },
  ];

  function press(event: KeyboardEvent): void {
    const move = { ArrowUp: moves.up, ArrowDown: moves.down, ArrowRight: moves.in, ArrowLeft: moves.out }[event.key];
    if (move) event.preventDefault();
    move?.();
  }

  return (
    <fieldset
      ref={drag.setNodeRef}
      className={classes("step", drag.isDragging && "dragged")}
      aria-label={label}
      data-path={path.join("/")}
    >
      <div className="step-head">
        <span data-path={`${path.join("/")}/handle`}>
          <button
            type="button"
            className="step-handle"
            aria-label={`Move “${label}”`}
            {...drag.attributes}
            {...drag.listeners}
            onKeyDown={press}
          >
            <GripVertical />
          </button>
        </span>
        <Icon className="tone-accent toned" />
        <strong className="grow clip">{folded ? summary : label}</strong>
        {folded && <ProblemMark path={path} />}
        {!folded && Object.values(fields).some(({ rare }) => rare) && (
          <IconButton
            small
            icon={SlidersHorizontal}
            label={`More options for “${label}”`}
            aria-pressed={showRare}
            onClick={() => setShowRare(!showRare)}
          />
        )}
        <MoreMenu small label={`More for “${label}”`} entries={entries} />
      </div>
      {!folded && (
        <div className="step-body">
          {Object.keys(fields).length === 0 ? (
            <p className="soft">{open.action.description}</p>
          ) : (
            <StepForm {...props} open={open} showRare={showRare} />
          )}
          <Problems path={path} exactly />
          {open.action.needs && <StepNeeds step={step} />}
          {(open.onError || showOnError) && (
            <Field label={ON_ERROR}>
              <StepList address={[...address, "onError"]} steps={open.onError ?? []} within={ON_ERROR} />
            </Field>
          )}
        </div>
      )}
    </fieldset>
  );
}
