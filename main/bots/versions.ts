import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { z } from "zod";
import { type Bot, botSchema } from "../../core/bot/schema";
import { diskReasonOf } from "../storage/disk-errors";

const versionSchema = z.object({ when: z.number(), note: z.string().optional() });
export type Version = z.infer<typeof versionSchema> & { number: number };

/** Every version that has been live, each in a file that never changes, so that any logged decision can be explained. */
export interface Versions {
  /** Oldest first. */
  numbers(): number[];
  describe(number: number): Version;
  get(number: number): Bot;
  add(bot: Bot, when: number, note?: string): number;
}

export function openVersions(botFolder: string): Versions {
  const folder = join(botFolder, "versions");
  mkdirSync(folder, { recursive: true });
  const numbers = (): number[] =>
    readdirSync(folder)
      .flatMap((file) => /^(\d+)\.bot\.json$/.exec(file)?.[1] ?? [])
      .map(Number)
      .sort((a, b) => a - b);
  const read = (file: string): unknown => JSON.parse(readFileSync(join(folder, file), "utf8"));

  return {
    numbers,
    describe(number) {
      try {
        return { number, ...versionSchema.parse(read(`${number}.json`)) };
      } catch {
        return { number, when: 0 };
      }
    },
    get(number) {
      try {
        return botSchema.parse(read(`${number}.bot.json`));
      } catch (error) {
        const why =
          error instanceof SyntaxError || error instanceof z.ZodError
            ? "it is damaged or of a newer format"
            : diskReasonOf(error);
        throw new Error(`Version ${number} in ${folder} cannot be read, because ${why}.`);
      }
    },
    add(bot, when, note) {
      const number = (numbers().at(-1) ?? 0) + 1;
      try {
        writeFileAtomic.sync(join(folder, `${number}.json`), JSON.stringify({ when, note }));
        writeFileAtomic.sync(join(folder, `${number}.bot.json`), JSON.stringify(bot));
      } catch (error) {
        throw new Error(`The new version could not be stored, because ${diskReasonOf(error)}.`);
      }
      return number;
    },
  };
}
