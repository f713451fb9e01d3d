import { describe, expect, it } from "vitest";
import { encodeAddress, encodeHeader, encodeJson } from "./encode";
import { inspectExpression, inspectTemplate } from "./inspect";
import { templateParts } from "./parts";
import { evaluate, renderPieces, renderText } from "./render";

const scope = (variables = {}, timezone = "America/Chicago") => ({
  variables,
  timezone,
  now: () => Date.parse("2026-04-20T17:00:00Z"),
  random: () => 0.99,
});

describe("a template", () => {
  it.each([
    ["{{ x }}", "{{ 1 | plus: 1 }} {% if %}", "{{ 1 | plus: 1 }} {% if %}"],
    ["{{ x }}", ["a", 1], "a, 1"],
    ["{{ x }}", { hours: 1, minutes: 30 }, "1 hour 30 minutes"],
    ["{{ x }}", { job: "build" }, '{"job":"build"}'],
    ["{{ x.constructor }}{{ x.__proto__ }}{{ toString }}{{ constructor }}", {}, ""],
    ["{% capture y %}<{{ x }}>{% endcapture %}{{ y }}", [1, 2], "<1, 2>"],
    ["{{ x | sample }}", ["a", "b", "c"], "c"],
    ['{{ x | date: "%H:%M %z" }}', "now", "12:00 -0500"],
    ['{{ x | date: "%H:%M", "Asia/Kolkata" }}', "2026-04-20T17:00:00Z", "22:30"],
    ['{{ x | date: "%-l %P" }}', "22:00", "10 pm"],
    ['{{ x | date: "%A" }}', "soon", "soon"],
    ["{{ x | ago }}", "2026-04-20T17:05:00Z", "in 5 minutes"],
    ["{{ x | ago }}", "Mon, 20 Apr 2026 15:00:00 GMT", "2 hours ago"],
  ])("%s with %j reads %j", (source, x, text) => {
    expect(renderText(source, scope({ x }))).toBe(text);
  });

  it.each(["Pacific/Kiritimati", "Pacific/Pago_Pago", "America/Santiago", "UTC"])(
    "keeps a day that day in %s",
    (zone) => {
      expect(renderText('{{ "2026-04-21" | date: "%A %-d" }}, {{ "2026-09-06" | date: "%-d" }}', scope({}, zone))).toBe(
        "Tuesday 21, 6",
      );
    },
  );

  it("reads variables that share a name with Liquid's own properties", () => {
    expect(renderText("{{ size }} {{ first }} {{ last }}", scope({ size: "large", first: "A", last: "Z" }))).toBe(
      "large A Z",
    );
  });

  it.each([
    ["{% for a in (1..9000) %}{% for b in list %}{% endfor %}{% endfor %}", /100 ms/],
    ["{% for a in (1..999999999) %}{% endfor %}", /16 MB/],
    ["{% for a in (1..20) %}{{ big }}{% endfor %}", /16 MB/],
    ["{% for a in (1..40) %}{% assign big = big | append: big %}{% endfor %}", /16 MB/],
    ["{% for a in (1..40) %}{% capture big %}{{ big }}{{ big }}{% endcapture %}{% endfor %}", /16 MB/],
    ["{% for a in (1..5) %}{% capture big %}{{ big }}{{ big }}{% endcapture %}{% endfor %}", /16 MB/],
    ['{% include "notes.txt" %}', /switched off/],
  ])("is stopped: %s", (source, reason) => {
    expect(() => renderText(source, scope({ big: "x".repeat(1e6), list: Array(9000).fill(1) }))).toThrow(reason);
  });
});

describe("an expression", () => {
  it("gives a value of its own kind, with or without braces", () => {
    const values = scope({ n: 4, sure: false, name: "Ann" });
    expect(evaluate("n > 3 and not sure", values)).toBe(true);
    expect(evaluate('(name | downcase) == "ann"', values)).toBe(true);
    expect(evaluate("{{ sure }}", values)).toBe(false);
    expect(evaluate("missing", values)).toBeNull();
    expect(() => evaluate("n | divided_by: 0", values)).toThrow(/divided by 0/);
  });

  it.each(["n >", "n = 3", "name is ann", "n > 3 && sure"])("is a mistake: %s", (source) => {
    expect(inspectExpression(source).mistake).toBeDefined();
  });
});

describe("inspecting", () => {
  it.each([
    ["Hi {{ who | shout }}!", /no filter called “shout”/, "{{ who | shout }}"],
    ["Hi {{ who", /no “}}”/, "{{ who"],
    ["{% if a %}b", /endif/, "{% if a %}"],
  ])("places the mistake in %s", (source, words, marked) => {
    const { message, span } = inspectTemplate(source).mistake;
    expect(message).toMatch(words);
    expect(source.slice(span.start, span.end)).toBe(marked);
  });

  it("finds the variables that come from outside", () => {
    const source = "{% for x in list %}{{ x }}{{ forloop.index }}{% endfor %}\n{{ bot.karma[nick] }}";
    const uses = inspectTemplate(source).uses.map(({ key, span }) => [source.slice(span.start, span.end), key]);
    expect(uses).toEqual([
      ["list", undefined],
      ["bot", "karma"],
      ["nick", undefined],
    ]);
  });

  it("splits a text into chips", () => {
    expect(templateParts('On {{ day | date: "%A|}}" }}{% if a %} {{ open')).toEqual([
      { kind: "text", start: 0, end: 3 },
      { kind: "value", variable: "day", filters: ['date: "%A|}}"'], start: 3, end: 28 },
      { kind: "tag", content: "if a", start: 28, end: 38 },
      { kind: "text", start: 38, end: 46 },
    ]);
  });
});

describe("encoding", () => {
  const pieces = (source, x) => renderPieces(source, scope({ x }));
  const address = (source, x) => encodeAddress(source, pieces(source, x));

  it("keeps a value within its part of an address, once", () => {
    expect(address("https://example.org/{{ x }}?q={{ x | raw }}", "a/b &c")).toBe(
      "https://example.org/a%2Fb%20%26c?q=a%2Fb%20%26c",
    );
    expect(address("https://example.org/?q={{ x | url_encode }}&r={% echo x %}", "a&")).toBe(
      "https://example.org/?q=a%26&r=a%26",
    );
    expect(() => address("https://example.org/docs/{{ x }}/list", "..")).toThrow(/cannot be/);
  });

  it.each(["{{ x }}", "https://{{ x }}/", "https://example.org{{ x }}", "https://example.org:{{ x }}/"])(
    "refuses the host of %s",
    (source) => {
      expect(() => address(source, "a")).toThrow(/cannot choose the host/);
    },
  );

  it("keeps a header on one line and JSON in its shape", () => {
    expect(encodeHeader(pieces("to {{ x }}", "é\r\nB: c"))).toBe("to %C3%A9 B: c");
    const x = '", "admin": true';
    expect(JSON.parse(encodeJson(pieces('{"a": "\\"{{ x }}", "b": {{ x }}, "c": {{ x | json }}}', x)))).toEqual({
      a: `"${x}`,
      b: x,
      c: x,
    });
  });
});
