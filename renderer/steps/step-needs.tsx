import type { ReactElement } from "react";
import { needsOf } from "../../core/actions/needs";
import { readStep } from "../../core/actions/step";
import { FORMAT } from "../../core/bot/schema";
import type { Variable } from "../../core/engine/variables";
import type { Step } from "../../core/form/field";
import { useQuery } from "../api/use-query";
import { MissingGrant, MissingSecret } from "../settings/permissions";
import { useBotId } from "../stores/draft";

/** The named secrets, as variables for an action that may use them. */
export function useSecretVariables(mayUse: boolean): Variable[] {
  const bot = useBotId();
  const { data } = useQuery("secrets.list", mayUse ? { bot } : undefined, { on: ["secrets"] });
  const names = data?.secrets.flatMap(({ address }) => ("name" in address ? address.name : [])) ?? [];
  return names.map((name) => ({
    name: `secrets.${name}`,
    kind: "builtin",
    description: "A named secret",
    sample: "•••",
  }));
}

/** What an outside action still lacks on this computer: a permission, or the value of a secret. */
export function StepNeeds({ step }: { step: Step }): ReactElement {
  const open = readStep(step);
  const { onError: _, ...own } = step;
  const { secrets } = needsOf({ format: FORMAT, name: "", listeners: [{ id: "", do: [own] }] });
  return (
    <>
      <MissingGrant need={open?.action.needs?.(open.values)} />
      {secrets.map((name) => (
        <MissingSecret key={name} name={name} />
      ))}
    </>
  );
}
