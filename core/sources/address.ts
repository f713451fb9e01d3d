import { webAddress } from "../outside";
import { reasonOf } from "../problem";

export function addressProblem(text = ""): string | undefined {
  try {
    webAddress(text);
    return undefined;
  } catch (error) {
    return reasonOf(error);
  }
}

/** The host of a web address, if it is one. */
export function siteOf(text = ""): string | undefined {
  return addressProblem(text) ? undefined : webAddress(text).host;
}
