import { talk } from "../../actions/speak/talk";
import { type OpenStep, pathOfField } from "../../actions/step";
import { accountInTarget } from "../../actions/target";
import { walkSteps } from "../../actions/walk";
import type { Bot, Listener } from "../../bot/schema";
import { isEmpty } from "../../form/field";
import type { Problem } from "../../problem";

/** The field in which a step leaves it open which account it speaks on. */
function openAccount({ action, values }: Readonly<OpenStep>): string | undefined {
  if (action.id === talk.id) return isEmpty(values.account) && !isEmpty(values.to) ? "account" : undefined;
  return Object.keys(action.fields).find((name) => {
    const target = String(values[name] ?? "").trim();
    return action.fields[name]?.control.kind === "target" && /^[^{]/.test(target) && !accountInTarget(target);
  });
}

/** Steps that work when somebody sets the listener off in chat, but would fail when the clock or other software does. */
export function checkUnattended({ accounts = {}, webhook, queues = {} }: Bot, listener: Listener): Problem[] {
  const isCalled = !isEmpty(listener.notifier) && (webhook?.enabled || !isEmpty(queues));
  if ((isEmpty(listener.schedule) && !isCalled) || Object.keys(accounts).length < 2) return [];
  const cause = isCalled ? "a call from other software" : "a schedule";
  const message = `Choose an account: the bot has several, and ${cause} comes from none of them.`;
  return [...walkSteps(listener.do)].flatMap(({ step, open, path }): Problem[] => {
    const field = open && !path.includes(talk.id) ? openAccount(open) : undefined;
    return field ? [{ severity: "warning", path: [...path, ...pathOfField(step, field)], message }] : [];
  });
}
