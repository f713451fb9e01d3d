import { type ConnectionTest, LOGIN_STEPS, type LoginStep } from "../../core/accounts/state";
import { createMemoryStore } from "../../core/store";
import { systemClock } from "../system-clock";
import type { ConnectionOptions } from "./connection";
import { createLink } from "./create-link";
import type { Link, LinkHost } from "./link";
import { failureOf } from "./retry";
import { nickOf, requireUsable } from "./settings";

export type TrialOptions = Pick<ConnectionOptions, "account" | "folder" | "nick" | "secret">;

/** Logs in once and out again, joining nothing, and names the step that failed. */
export async function testConnection(options: TrialOptions): Promise<ConnectionTest> {
  const reached = new Set<LoginStep>(["settings"]);
  const passedBefore = (end: LoginStep): LoginStep[] =>
    LOGIN_STEPS.slice(0, LOGIN_STEPS.indexOf(end)).filter((step) => reached.has(step));
  let link: Link | undefined;
  try {
    requireUsable(options.account);
    link = createLink(trialHost(options, (step) => reached.add(step)));
    await link.open();
    return { passed: passedBefore("join") };
  } catch (error) {
    const failure = failureOf(error);
    return { passed: passedBefore(failure.step), failure };
  } finally {
    await link?.close();
  }
}

function trialHost(options: TrialOptions, step: LinkHost["step"]): LinkHost {
  const ignore = (): void => {};
  return {
    id: "trial",
    trial: true,
    clock: systemClock,
    store: createMemoryStore(),
    folder: options.folder,
    account: () => options.account,
    nick: () => nickOf(options),
    secret: (slot) => options.secret(slot, options.account),
    admits: () => false,
    step,
    lost: ignore,
    changed: ignore,
    heard: ignore,
    warn: ignore,
    raw: ignore,
    enqueue: ignore,
  };
}
