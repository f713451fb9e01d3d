import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { jsonSchema } from "../../core/json";
import { readQueueItem } from "./queue-item";

const ruby = (bytes: string) => Buffer.from(`\x04\b${bytes}`, "latin1");
const read = (item: string | Buffer, notifier?: string) => Object.values(readQueueItem(Buffer.from(item), notifier));

test.each([
  ["deployed\n", "deployed", null],
  ["error disk is full", "error", "disk is full"],
  ['error {"code": 5}', "error", { code: 5 }],
  ["error [db] is down", "error", "[db] is down"],
  ["count 42", "count", 42],
  ["released 1.10", "released", "1.10"],
  ['"build failed"', "build failed", null],
  ['["error", "full"]', "error", "full"],
  ['{"notifier": "error", "data": [1]}', "error", [1]],
  ['{"name": "error"}', "error", null],
  ['{"notifier": "joined", "name": "ann"}', "joined", { name: "ann" }],
  [ruby(":\nerror"), "error", null],
  [ruby("I:\ncaf\xc3\xa9\x06:\x06ET"), "café", null],
  [ruby('"\x0ferror full'), "error", "full"],
  [ruby('I"\nerror\x06:\x06ET'), "error", null],
  [ruby(`I"\x02\x2c\x01error ${"a".repeat(294)}\x06:\x06EF`), "error", "a".repeat(294)],
  [ruby('I"\x0bsay \xc4\xc1\x06:\rencoding"\x0bKOI8-R'), "say", "да"],
])("reads item %#", (item, name, data) => expect(read(item)).toEqual([name, data]));

test("gives the whole item to a queue's own notifier", () => {
  expect(read('{"name": "ann"}', "joined")).toEqual(["joined", { name: "ann" }]);
  expect(read(ruby('"\x0edisk full'), "error")).toEqual(["error", "disk full"]);
});

test.each([
  [" ", "empty"],
  ['{"notifier": ', "not valid JSON"],
  ['{"data": 1}', "does not name a notifier"],
  ['["a", 1e999]', "too large"],
  [`${"[".repeat(100_000)}${"]".repeat(100_000)}`, "limit of 32"],
  [`a ${"b".repeat(1_000_000)}`, "limit of 1 MB"],
  [ruby("o:\x09User\x00"), "not a symbol or a string"],
  [ruby(":\nerr"), "cut short"],
  [ruby('"\x04\xff\xff\xff\xff'), "cut short"],
])("refuses bad item %#", (item, reason) => expect(() => read(item)).toThrow(reason));

describe("fuzzing", () => {
  const runs = { seed: 5, numRuns: 3000 };

  test("any bytes give a call or a refusal in plain words", () => {
    const sound = [
      ruby('I"\x0bsay \xc4\xc1\x06:\rencoding"\x0bKOI8-R'),
      Buffer.from('{"notifier":"a","data":[1,"b"]}'),
    ];
    const damaged = fc
      .tuple(fc.constantFrom(...sound), fc.nat(30), fc.nat(3), fc.uint8Array({ maxLength: 3 }))
      .map(([item, at, cut, put]) => Buffer.concat([item.subarray(0, at), put, item.subarray(at + cut)]));
    const noise = fc
      .tuple(fc.constantFrom("", "\x04\b", '\x04\bI"', "\x04\b:", "a "), fc.uint8Array())
      .map(([start, rest]) => Buffer.concat([Buffer.from(start), rest]));
    const outcome = (item: Buffer) => {
      try {
        const { name, data } = readQueueItem(item);
        return name !== "" && jsonSchema.safeParse(data).success;
      } catch (error) {
        return /^It .*\.$/.test((error as Error).message);
      }
    };
    fc.assert(
      fc.property(
        fc.oneof(
          damaged,
          noise,
          fc.json().map((text) => Buffer.from(text)),
        ),
        outcome,
      ),
      runs,
    );
  });

  test("any data arrives as it was sent", () => {
    const arrives = (data: unknown) =>
      JSON.stringify(read(JSON.stringify({ notifier: "a", data }))) === JSON.stringify(["a", data]);
    fc.assert(fc.property(fc.jsonValue({ maxDepth: 5 }), arrives), runs);
  });
});
