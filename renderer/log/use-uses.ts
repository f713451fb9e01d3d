/** How often each listener of the open bot has run, by its id. */
export function useUses(): ReadonlyMap<string, number> | undefined {
  return undefined;
}
