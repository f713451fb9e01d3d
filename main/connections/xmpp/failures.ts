import type { Failure, LoginStep } from "../../../core/accounts/state";
import { socketFailure } from "../dial";
import { LinkError } from "../link";
import { Refusal } from "./refusal";

export function passingError(step: LoginStep, reason: string): LinkError {
  return new LinkError({ step, reason, final: false });
}

export function finalError(step: LoginStep, reason: string): LinkError {
  return new LinkError({ step, reason, final: true });
}

/** Whatever ended a stream or a login, in plain words. */
export function failureOf(error: unknown, server: string, step: LoginStep): Failure {
  if (!(error instanceof Refusal)) return socketFailure(error, server, step);
  const failure = (reason: string, final = false): Failure => ({ step, reason, final });
  // RFC 6120, section 4.9.3
  switch (error.condition) {
    case "conflict":
      return failure(
        "Another login with the same address and resource took the bot's place. Stop that one, or give this account another resource.",
        true,
      );
    case "host-unknown":
    case "host-gone":
      return failure(`${server} does not serve the domain of the bot's address. Check the address and the server.`);
    case "not-authorized":
      return failure(`${server} no longer accepts this account: ${error.message}.`, true);
    case "system-shutdown":
      return failure(`${server} is shutting down.`);
    default:
      return failure(`${server} ended the connection: ${error.message}.`);
  }
}
