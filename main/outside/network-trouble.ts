import { reasonOf } from "../../core/problem";
import { codeOf, socketFailure } from "../connections/dial";

/** Why a web server or a queue's server could not be reached, in plain words. */
export function networkTrouble(error: unknown, server: string): string {
  const code = codeOf(error);
  if (/CERT|SIGNATURE/.test(code)) return `The certificate of ${server} is not trusted (${reasonOf(error)}).`;
  if (code === "EPROTO") return `${server} does not offer encryption on that port.`;
  if (code.startsWith("HPE_")) return `${server} did not answer as a web server does.`;
  return socketFailure(error, server, "connect").reason;
}
