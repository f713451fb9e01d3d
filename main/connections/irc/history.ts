import type { Line, Wire } from "./wire";

const REPLAY_BATCH = /chathistory|playback/i;
const REPLAY_NOTICE = /replaying .* history/i;
const MOST_BATCHES = 100;
/** Timestamps count only this soon after a join, since the clocks of a network's servers can differ. */
const JUST_JOINED = 10_000;
/** For a join without a timestamp, when the server's clock has to be compared with this computer's. */
const SKEW = 2000;

/** Tells a replayed line from a live one: by its batch, by its timestamp, or by the server's announcement. */
export function createHistoryFilter(wire: Wire): (line: Line) => boolean {
  const { clock } = wire.host;
  const batches = new Set<string>();
  const joins = new Map<string, { at: number; announced: boolean }>();
  const timeOf = ({ tags }: Line): number => Date.parse(String(tags.time));

  function readBatch({ params: [reference = "", type = ""] }: Line, nested: boolean): void {
    if (reference.startsWith("-")) batches.delete(reference.slice(1));
    else if ((nested || REPLAY_BATCH.test(type)) && batches.size < MOST_BATCHES) batches.add(reference.slice(1));
  }

  function joined(channel: string, line: Line): void {
    const join = { at: timeOf(line) || clock.now() - SKEW, announced: false };
    joins.set(channel, join);
    wire.after(JUST_JOINED, () => joins.get(channel) === join && joins.delete(channel));
  }

  return (line) => {
    const batched = batches.has(String(line.tags.batch));
    if (line.command === "BATCH") readBatch(line, batched);
    if (batched) return true;
    const channel = wire.fold(line.params[0] ?? "");
    if (line.own && line.command === "JOIN") joined(channel, line);
    const join = joins.get(channel);
    if (!join || (line.command !== "PRIVMSG" && line.command !== "NOTICE")) return false;
    if (!line.nick && REPLAY_NOTICE.test(line.text)) {
      join.announced = true;
      wire.sync(() => Object.assign(join, { announced: false }));
    }
    const time = timeOf(line);
    return Number.isNaN(time) ? join.announced : time < join.at;
  };
}
