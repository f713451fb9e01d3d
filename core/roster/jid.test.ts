import { describe, expect, it } from "vitest";
import { parseJid, readJid, requireJid } from "./jid";

describe("an XMPP address", () => {
  it("folds the case of everything but the resource", () => {
    expect(parseJid("Ann@Example.ORG./Desk")).toMatchObject({
      local: "ann",
      bare: "ann@example.org",
      full: "ann@example.org/Desk",
    });
  });

  it("ends its bare part at the first slash, so a nick can look like an address", () => {
    expect(parseJid("lunch@rooms.example.org/ann@example.org/desk")).toMatchObject({
      bare: "lunch@rooms.example.org",
      resource: "ann@example.org/desk",
    });
    expect(parseJid("example.org/ann@example.org")).toMatchObject({ local: "", bare: "example.org" });
  });

  it.each([
    "",
    "@example.org",
    "ann@",
    "ann@example.org/",
    "a b@example.org",
    "a@b@c",
    "#general",
    "a@b/\0",
    `${"a".repeat(1024)}@b`,
  ])("is not %j", (text) => expect(parseJid(text)).toBeUndefined());

  it("can be pasted with spaces or as a link", () => {
    expect(readJid(" ann@example.org\n")?.bare).toBe("ann@example.org");
    expect(readJid("xmpp:caf%C3%A9@rooms.example.org?join")?.bare).toBe("café@rooms.example.org");
    expect(() => requireJid("xmpp:%")).toThrow("is not an XMPP address");
  });
});
