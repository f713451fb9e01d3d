import { type Outside, webAddress } from "../outside";
import { reasonOf } from "../problem";
import { bracesProblem, fillSecrets } from "./secrets";

const HIDDEN_SITE = "secret.invalid";

/** A secret at the very start is the address itself. Any other is a value within it. */
export function addressOf(text: string, outside: Pick<Outside, "secret">): string {
  return fillSecrets(text.trim(), outside, (value, at) => (at === 0 ? value : encodeURIComponent(value)));
}

function withoutSecrets(text: string): URL {
  return webAddress(addressOf(text, { secret: () => `https://${HIDDEN_SITE}/` }));
}

export function addressProblem(text = ""): string | undefined {
  try {
    withoutSecrets(text);
    return bracesProblem(text);
  } catch (error) {
    return reasonOf(error);
  }
}

/** The host of a web address, if it is one and no secret. */
export function siteOf(text = ""): string | undefined {
  const site = addressProblem(text) ? undefined : withoutSecrets(text).host;
  return site?.startsWith(HIDDEN_SITE) ? undefined : site;
}
