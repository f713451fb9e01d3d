import { Trash2 } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import type { InputState } from "../../core/api/sources";
import { nameProblem } from "../../core/edit/names";
import { renamePart } from "../../core/edit/rename";
import { wantsOfInputs } from "../../core/sources/wants";
import { NameInput } from "../controls/input";
import { Page, Pane, PaneTitle } from "../controls/layout";
import { MoreMenu } from "../controls/menu";
import { Problems } from "../forms/problems";
import { MissingGrant } from "../settings/permissions";
import { startsWith } from "../stores/check";
import { currentDraft, edit, useDraft } from "../stores/draft";
import { goTo } from "../stores/navigation";
import { type Input, removeInput } from "./inputs";
import { LiveState } from "./live-state";

function Title({ input: { kind, name, path } }: { input: Input }): ReactElement {
  if (kind === "webhook") return <PaneTitle>{name}</PaneTitle>;
  return (
    <NameInput
      label={`Name of the ${kind}`}
      value={name}
      refuse={(to) => nameProblem(currentDraft(), kind, to)}
      onRename={(to) => {
        edit((bot) => renamePart(bot, kind, name, to));
        goTo("sources", `${path[0]}/${to}`);
      }}
    />
  );
}

/** The grants and secrets that it lacks. The webhook's secret has a section of its own. */
function Missing({ input }: { input: Input }): ReactNode {
  return wantsOfInputs(useDraft((bot) => bot))
    .filter(({ path, wanted }) => startsWith(path, input.path) && ("grant" in wanted || input.kind !== "webhook"))
    .map(({ wanted }) => <MissingGrant key={"grant" in wanted ? wanted.grant : `/${wanted.secret}`} need={wanted} />);
}

/** What the editors of sources, queues and the webhook have in common. */
export function InputFrame({
  input,
  state,
  children,
}: {
  input: Input;
  state: InputState | undefined;
  children: ReactNode;
}): ReactElement {
  const head = (
    <>
      <Title input={input} />
      <MoreMenu
        label={`More for this ${input.kind}`}
        entries={[{ label: "Delete", icon: Trash2, danger: true, run: () => removeInput(input) }]}
      />
    </>
  );
  return (
    <Pane label={`This ${input.kind}`} head={head}>
      <Page>
        <div className="stack input-state">
          <LiveState input={input} state={state} />
          <Missing input={input} />
          <Problems path={input.path} exactly />
        </div>
        {children}
      </Page>
    </Pane>
  );
}
