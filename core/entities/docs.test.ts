import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { classifierOf } from "../examples/model";
import { train } from "../examples/train";
import { heardBy, matcherOf } from "../matching/testing";
import { first } from "./core/testing";

const page = readFileSync(new URL("../../docs/entities.md", import.meta.url), "utf8").replaceAll("\r", "");

function rowsUnder(heading) {
  const tables = page.split("\n\n").filter((block) => block.startsWith(heading));
  const rows = tables.flatMap((table) => table.split("\n").slice(2));
  if (rows.length === 0) throw new Error(`The page has no table headed ${heading}`);
  return rows.map((row) => row.replaceAll("`", "").slice(2, -2).split(" | "));
}

test.each(rowsUnder("| entity | message | value |"))("the manual: %s in “%s” is %s", (entity, message, value) => {
  expect(first(entity, message)).toEqual(value === "no match" ? undefined : JSON.parse(value));
});

test.each(rowsUnder("| message | listener |"))("the manual: “%s” is heard by %s", (message, id) => {
  const { listeners } = parse(/```yaml\n(.*?)```/s.exec(page)[1]);
  const classifier = classifierOf(train(listeners.map(({ id, examples }) => ({ listener: id, examples }))));
  expect(heardBy(matcherOf(listeners, {}, { classifier }), message)).toEqual(id === "none" ? [] : [id]);
});
