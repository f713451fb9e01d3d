import { describe, expect, it } from "vitest";
import { requireJid } from "../../../core/roster/jid";
import { createClient } from "./client";
import { checkedScram, chooseMechanism } from "./mechanisms";

const credentials = { username: "user", password: "pencil" };
const factory = () => createClient({ jid: requireJid("user@localhost"), password: "pencil" }).saslFactory;

async function scram(sha: string, nonce: string) {
  const library = Object.assign(factory().create(["SCRAM-SHA-1"]), { _genNonce: () => nonce });
  const mechanism = checkedScram(`SCRAM-SHA-${sha}`, library);
  async function answer(challenge: string) {
    mechanism.challenge(challenge);
    return mechanism.response(credentials);
  }
  return { first: await mechanism.response(credentials), answer, isProved: mechanism.isProved };
}

describe("SCRAM", () => {
  it("follows the example of RFC 5802", async () => {
    const login = await scram("1", "fyko+d2lbbFgONRv9qkxdawL");
    expect(login.first).toBe("n,,n=user,r=fyko+d2lbbFgONRv9qkxdawL");
    expect(await login.answer("r=fyko+d2lbbFgONRv9qkxdawL3rfcNHYJY1ZVvWVs7j,s=QSXCR+Q6sek8bf92,i=4096")).toMatch(
      /,p=v0X8v3Bz2T0CJGbJQyF0X\+HI4Ts=$/,
    );
    expect(login.isProved("v=rmF9pqV8S7suAoZWja4dJRkFsKQ=")).toBe(true);
    expect(login.isProved("v=AAF9pqV8S7suAoZWja4dJRkFsKQ=")).toBe(false);
  });

  it("follows the example of RFC 7677, signed in a last challenge", async () => {
    const login = await scram("256", "rOprNGfwEbeRWgbNEkqO");
    const proof = await login.answer(
      "r=rOprNGfwEbeRWgbNEkqO%hvYDpWUa2RaTCAfuxFIlj)hNlF$k0,s=W22ZaJ0SNY7soEsUEjb6gQ==,i=4096",
    );
    expect(proof).toContain(",p=dHzbZapWIk4jUhN+Ute9ytag9zjfMHgsqmmiz7AndVQ=");
    expect(login.isProved("")).toBe(false);
    await login.answer("v=6rriTRBi23WpRR/wtup+mMhUZUn/dB5nLTJRsjl95G4=");
    expect(login.isProved("")).toBe(true);
  });

  it.each(["r=other,s=QQ==,i=4096", "r=mine1,s=QQ==,i=999999999", "nonsense"])(
    "refuses the challenge %s",
    async (challenge) => {
      await expect((await scram("1", "mine")).answer(challenge)).rejects.toThrow("not valid");
    },
  );

  it("is preferred to PLAIN, and nobody logs in anonymously", () => {
    expect(chooseMechanism(factory(), ["PLAIN", "SCRAM-SHA-1", "SCRAM-SHA-256"])?.name).toBe("SCRAM-SHA-256");
    expect(chooseMechanism(factory(), ["ANONYMOUS"])).toBeUndefined();
  });
});
