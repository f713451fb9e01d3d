import type { Owner } from "../../core/memory/owner";

/** "ann on libera". */
export function describeOwner({ kind, account, name, bridge }: Owner): string {
  if (kind === "bot") return "The whole bot";
  const origin = account.replace(/^source:/, "");
  if (kind === "network") return `The network ${origin}`;
  return `${name}${bridge && ` through ${bridge}`}${origin && ` on ${origin}`}`;
}
