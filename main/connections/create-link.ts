import type { Link, LinkHost } from "./link";

/** The adapter for the account's protocol. */
export function createLink(host: LinkHost): Link {
  throw new Error(`There is no link for ${host.account().protocol} yet.`);
}
