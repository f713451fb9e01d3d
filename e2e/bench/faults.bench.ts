// Link cuts, server restarts and kills. EARSHOT_BENCH_SEED gives other moments.
import { ALL_CHANNELS, type CutRound, FAULTS, runCuts } from "../faults/cuts";
import { numbered } from "../faults/echo-bot";
import { judge, percentile, runParts, scaled, sumOf } from "../faults/figures";
import { runKills } from "../faults/kills";

const COUNT = scaled(50);
const SEED = Number(process.env.EARSHOT_BENCH_SEED || 1);

function describeTraffic(rounds: CutRound[]): string {
  return [
    `${rounds.length} times, ${rounds.filter(({ resumed }) => resumed).length} resumed`,
    `${sumOf(rounds, ({ sent }) => sent)} XMPP messages`,
    `${sumOf(rounds, ({ unanswered }) => unanswered.length)} unanswered`,
    `${sumOf(rounds, ({ repeated }) => repeated.length)} answered twice`,
    `${sumOf(rounds, ({ rejoined }) => rejoined)} of ${rounds.length * ALL_CHANNELS} IRC channels rejoined`,
  ].join("; ");
}

async function cuts(): Promise<void> {
  const faults = numbered(COUNT, (n) => FAULTS[n % FAULTS.length] ?? "cut");
  const rounds = await runCuts(faults, SEED);
  console.log(`${COUNT} faults, each on Prosody, ngIRCd and InspIRCd at once:`);
  for (const fault of new Set(faults))
    console.log(`  ${fault}: ${describeTraffic(rounds.filter((round) => round.fault === fault))}`);
  const resumable = rounds.filter(({ fault }) => fault !== "restart");
  const isOnce = ({ unanswered, repeated }: CutRound): boolean => unanswered.length + repeated.length === 0;
  const isBack = ({ rejoined }: CutRound): boolean => rejoined === ALL_CHANNELS;
  judge("every XMPP message answered exactly once, unless the server restarted", resumable.every(isOnce));
  judge("every IRC channel rejoined", rounds.every(isBack));
}

async function kills(): Promise<void> {
  const rounds = await runKills(COUNT, SEED);
  const trouble = rounds.flatMap(({ damaged, notices, whole }) => [...damaged, ...notices, ...(whole ? [] : ["torn"])]);
  const edits = rounds.map(({ editsLost }) => editsLost);
  const lines = rounds.map(({ logLost }) => logLost);
  const spread = (times: number[]): string =>
    `${percentile(times, 0.5).toFixed(0)} ms at the median, ${percentile(times, 1).toFixed(0)} ms at most`;
  console.log(`${COUNT} kills at work, and ${Math.floor(COUNT / 3)} more while starting:`);
  console.log(`  ${sumOf(rounds, ({ examined }) => examined)} files opened; ${trouble.length} faults`, ...trouble);
  console.log(`  edits lost: ${spread(edits)}; log lost: ${spread(lines)}`);
  console.log(`  unfinished temporary files after the last kill: ${rounds.at(-1)?.litter.join(", ") || "none"}`);
  judge("every file and database opens whole", trouble.length === 0);
  judge("at most the last second is lost", Math.max(...edits, ...lines) <= 1000);
  judge("no count that was said is forgotten", sumOf(rounds, ({ forgotten }) => forgotten) === 0);
}

await runParts({ cuts, kills });
