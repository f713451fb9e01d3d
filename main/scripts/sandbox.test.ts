import { describe, expect, it, onTestFinished, vi } from "vitest";
import { createScripts } from "./sandbox";

const scripts = await createScripts();

describe("a script", () => {
  it("turns its variables into a value", () => {
    expect(scripts.run("return Number(match.digits) // a ticket", { match: { digits: "042" } })).toBe(42);
    expect(scripts.run("return { a: [who, null] }", { who: "Zoë 🍺\0" })).toEqual({ a: ["Zoë 🍺\0", null] });
    expect(scripts.run("const who = 1", { who: "ann" })).toBeUndefined();
  });

  it("sees nothing of the machine or of an earlier run", () => {
    scripts.run("globalThis.kept = 1; Array.prototype.map = null", { who: "ann" });
    const seen = "return [typeof kept, typeof who, typeof process, typeof require, typeof fetch].map(String)";
    expect(scripts.run(seen, {})).toEqual(Array(5).fill("undefined"));
  });

  it("takes time and chance from the world that it is given", () => {
    const source = "return [Date.now(), new Date().toISOString(), +new Date(5), Math.random()]";
    expect(scripts.run(source, {}, { now: 1000, random: () => 0.25 })).toEqual([
      1000,
      "1970-01-01T00:00:01.000Z",
      5,
      0.25,
    ]);
  });

  it("has its mistakes named", () => {
    expect(scripts.check("return (")).toMatch(/has a mistake/);
    expect(scripts.check("for (;;) {}")).toBeUndefined();
    expect(() => scripts.run("return nope", {})).toThrow(/nope.* is not defined/);
    expect(() => scripts.run("throw 'no tea'", {})).toThrow("The script failed: no tea");
  });

  it("may use most of its memory, and recurse a fair way", () => {
    expect(scripts.run("return new Uint8Array(14e6).length", {})).toBe(14e6);
    expect(scripts.run("const f = (n) => n ? f(n - 1) + 1 : 0; return f(300)", {})).toBe(300);
  });

  it.each([
    ["for (;;) {}", /100 ms/],
    ["for (;;) try { for (;;) {} } catch {}", /100 ms/],
    ["return /(a+)+$/.test('a'.repeat(60) + '!')", /100 ms/],
    ["return Array.prototype.indexOf.call({ length: 2 ** 50 }, 1)", /100 ms/],
    ["const s = 'x'.repeat(1e6); for (;;) s.toUpperCase()", /100 ms/],
    ["return new ArrayBuffer(1e9)", /16 MB/],
    ["return 'x'.repeat(2 ** 28)", /16 MB/],
    ["const all = []; for (let i = 0; i < 20; i++) all.push(new Uint8Array(1e6))", /16 MB/],
    ["const f = () => f() + 1; f()", /too deeply/],
    ["return JSON.parse('['.repeat(1e5))", /too deeply/],
  ])("is stopped at a limit, and the next one runs: %s", (source, limit) => {
    expect(() => scripts.run(source, {})).toThrow(limit);
    expect(scripts.run("return n + 1", { n: 1 })).toBe(2);
  });

  it("has the whole stack straight after one that was cut off deep down", () => {
    const deep = (bottom: string) => `const f = (n) => n ? f(n - 1) + 1 : ${bottom}; return f(300)`;
    expect(() => scripts.run(deep("Array.prototype.indexOf.call({ length: 2 ** 50 }, 1)"), {})).toThrow(/100 ms/);
    expect(scripts.run(deep("0"), {})).toBe(300);
  });

  it("is not blamed for what other threads compute while it is held up", () => {
    const cpuUsage = vi.spyOn(process, "cpuUsage").mockReturnValue({ user: 0, system: 0 });
    onTestFinished(() => cpuUsage.mockRestore());
    const random = vi.fn(() => 0.25);
    random.mockImplementationOnce(() => {
      cpuUsage.mockReturnValueOnce({ user: 500_000, system: 0 });
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
      return 0;
    });
    expect(scripts.run("return Math.random()", {}, { now: 0, random })).toBe(0.25);
  });

  it("is refused more data than fits", () => {
    expect(() => scripts.run("return 1", { text: "x".repeat(17e6) })).toThrow(/16 MB/);
  });
});
