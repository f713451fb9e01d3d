import { describe, expect, it } from "vitest";
import { splitBody } from "./split-body";

describe("splitting a body", () => {
  it("leaves what fits whole, and gives nothing for blanks", () => {
    expect(splitBody("one\ntwo", 7)).toEqual(["one\ntwo"]);
    expect(splitBody(" \n", 7)).toEqual([]);
  });

  it("prefers the end of a line to a space", () => {
    expect(splitBody("one two\nsix ten eleven", 12)).toEqual(["one two", "six ten", "eleven"]);
  });

  it("counts bytes as they are escaped", () => {
    expect(splitBody("&&&éé", 10)).toEqual(["&&", "&éé"]);
  });

  it("keeps together what is seen as one character, unless it fills a piece", () => {
    expect(splitBody("abcd👨‍👩‍👧", 20)).toEqual(["abcd", "👨‍👩‍👧"]);
    expect(splitBody(`e${"\u0301".repeat(9)}`, 10)).toHaveLength(2);
  });
});
