import type { Speech } from "../../core/chat";
import type { Message } from "../../core/message";
import { createRecent } from "./recent";

/** Notices when the bot and another one keep answering each other. */
export interface LoopDamper {
  spoke(speech: Speech, now: number): void;
  /** Whether answering this would keep a loop going. */
  damps(message: Message, now: number): boolean;
  /** The bot acted on this. `damps` was asked first. */
  acted(message: Message, now: number): void;
}

/** An unbroken run of one sender's messages, each hard on the heels of something that the bot said. */
interface Rally {
  length: number;
  /** How many of them said nothing new. */
  repeats: number;
  texts: Set<string>;
  /** The bot's line that the latest of them followed. */
  after?: Line;
  /** How the message now being judged stands to the rally. */
  next?: { line?: Line; prompt: boolean; repeat: boolean };
  dampedUntil: number;
}

interface Line {
  text: string;
  when: number;
}

const PROMPT = 5000;
const MOST_REPEATS = 10;
const LONGEST_RALLY = 60;
const PAUSE = 30_000;
const REMEMBERED = 1000;
const COMPARED = 200;
/** A shorter reply may turn up inside the next message by chance. */
const QUOTABLE = 8;

export function createLoopDamper(): LoopDamper {
  const lines = createRecent<Line>(REMEMBERED);
  const rallies = createRecent<Rally>(REMEMBERED);
  const keyOf = ({ who, where }: Message): string => `${where.key}\n${who.key}`;
  const fresh = (): Rally => ({ length: 0, repeats: 0, texts: new Set(), dampedUntil: 0 });

  return {
    spoke: ({ to, text }, when) => void lines.set(to.toLowerCase(), { text: text.slice(0, COMPARED), when }),
    damps(message, now) {
      const rally = rallies.get(keyOf(message));
      if (!rally) return false;
      const line = lines.get(message.where.address.toLowerCase());
      const quotes = line !== undefined && line.text.length >= QUOTABLE && message.what.includes(line.text);
      const repeat = quotes || rally.texts.has(message.what.slice(0, COMPARED));
      rally.next = { line, repeat, prompt: line !== undefined && now - line.when <= PROMPT };
      // A person who has only repeated themselves is still heard when they say something else.
      return now < rally.dampedUntil && (repeat || rally.length >= LONGEST_RALLY);
    },
    acted(message, now) {
      const known = rallies.get(keyOf(message));
      const next = known?.next;
      const goesOn = known && next?.prompt && known.dampedUntil === 0;
      const rally = rallies.set(keyOf(message), goesOn ? known : fresh());
      if (rally.texts.size < LONGEST_RALLY) rally.texts.add(message.what.slice(0, COMPARED));
      // Several messages after the same line are a burst, not a rally.
      if (!goesOn || next.line === rally.after) return;
      rally.after = next.line;
      rally.length += 1;
      if (next.repeat) rally.repeats += 1;
      const stuck = rally.repeats >= MOST_REPEATS && rally.repeats * 2 > rally.length;
      if (stuck || rally.length >= LONGEST_RALLY) rally.dampedUntil = now + PAUSE;
    },
  };
}
