import { describe, expect, it } from "vitest";
import { findServers, readService } from "./find-servers";

const record = (name: string, priority = 0, weight = 0) => ({ name, port: 443, priority, weight });
const find = (domain: string, resolve) => findServers(domain, resolve, new AbortController().signal);

describe("a server setting", () => {
  it.each([
    ["xmpp://chat.example.org", "chat.example.org", 5222, false],
    [" XMPPS://Chat.Example.org:443/ ", "chat.example.org", 443, true],
    ["chat.example.org:5223", "chat.example.org", 5223, true],
    ["xmpp://[::1]:5300", "::1", 5300, false],
    ["bücher.example", "xn--bcher-kva.example", 5222, false],
  ])("reads %s", (text, host, port, direct) => expect(readService(text)).toEqual({ host, port, direct }));

  it.each(["wss://example.org/ws", "example.org:0", "example.org:70000", "bot@example.org"])("refuses %s", (text) => {
    expect(() => readService(text)).toThrow("xmpp://host:5222");
  });
});

describe("finding a domain's servers", () => {
  it("falls back to the domain when SRV queries fail", async () => {
    const servers = await find("bücher.example", () => Promise.reject(new Error("ESERVFAIL")));
    expect(servers).toEqual([{ host: "xn--bcher-kva.example", port: 5222, direct: false }]);
  });

  it("merges both kinds by priority, and does not fall back past them", async () => {
    const servers = await find("example.org", async (name) =>
      name.startsWith("_xmpps") ? [record("b", 2)] : [record("c", 3), record("a", 1)],
    );
    expect(servers.map(({ host, direct }) => [host, direct])).toEqual([
      ["a", false],
      ["b", true],
      ["c", false],
    ]);
  });

  it("favours weight within a priority", async () => {
    const resolve = async () => [record("light", 0, 10), record("heavy", 0, 90)];
    const draws = await Promise.all(Array.from({ length: 1000 }, () => find("example.org", resolve)));
    const heavy = draws.filter(([first]) => first?.host === "heavy").length;
    expect(heavy).toBeGreaterThan(800);
    expect(heavy).toBeLessThan(980);
  });

  it("believes a domain that says it has none", async () => {
    await expect(find("example.org", async () => [record("")])).rejects.toThrow("has no XMPP server");
  });
});
