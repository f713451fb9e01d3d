import { createTemporaryFolder } from "../support/temporary-folder";
import type { Ask } from "./ask";
import { type Served, startServed } from "./served";
import type { Later } from "./tidy";

/** Earshot with an empty data folder and a page connected. */
export async function freshEarshot(later: Later): Promise<Served & { ask: Ask }> {
  const home = createTemporaryFolder("load");
  later(home.remove);
  const served = startServed(home.path);
  later(served.end);
  return { ...served, ask: await served.connect() };
}
