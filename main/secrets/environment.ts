import type { SecretAddress } from "../../core/api/secrets";

function word(name: string): string {
  return name
    .toUpperCase()
    .replace(/[^A-Z0-9]+/g, "_")
    .replace(/^_|_$/g, "");
}

/** The environment variable that gives a secret to the command line. */
export function variableOf(address: SecretAddress): string {
  if ("name" in address) return `EARSHOT_SECRET_${word(address.name)}`;
  const { account, slot } = address;
  return `EARSHOT_${word(account)}_${slot.kind === "key" ? `KEY_${word(slot.place)}` : word(slot.kind)}`;
}
