/** The usual size of a benchmark, times `EARSHOT_BENCH_SCALE`. */
export function scaled(usual: number): number {
  return Math.max(1, Math.round(usual * Number(process.env.EARSHOT_BENCH_SCALE || 1)));
}

/** Runs the parts of a benchmark in turn, or only the one that `EARSHOT_BENCH_PART` names. */
export async function runParts(parts: Record<string, () => Promise<void>>): Promise<void> {
  const only = process.env.EARSHOT_BENCH_PART;
  const chosen = Object.entries(parts).filter(([name]) => !only || name === only);
  if (chosen.length === 0) console.log(`There is no part ${only} here. There are: ${Object.keys(parts).join(", ")}.`);
  for (const [, part] of chosen) await part();
}

/** Prints whether a goal was met, and fails the benchmark if not. */
export function judge(goal: string, met: boolean): void {
  console.log(`  ${met ? "met" : "MISSED"}: ${goal}`);
  if (!met) process.exitCode = 1;
}

export function percentile(values: number[], share: number): number {
  return [...values].sort((a, b) => a - b)[Math.floor((values.length - 1) * share)] ?? Number.NaN;
}

export function sumOf<T>(items: T[], amount: (item: T) => number): number {
  return items.reduce((sum, item) => sum + amount(item), 0);
}

export function megabytes(bytes: number): string {
  return `${(bytes / 1e6).toFixed(1)} MB`;
}
