import { createHash, createHmac, pbkdf2 } from "node:crypto";
import { promisify } from "node:util";
import type { Credentials, Mechanism, SaslFactory } from "@xmpp/client";

export interface CheckedMechanism extends Mechanism {
  /** Whether the server, with this last word, has shown that it knows the password too. */
  isProved(outcome: string): boolean;
}

/** The answer to a SCRAM challenge, and the signature that the server owes for it. */
interface Proof {
  response: string;
  signature: Uint8Array | undefined;
}

const MOST_ITERATIONS = 5_000_000;

/** Leaves xmpp.js with only the strongest of the mechanisms on offer, and never an anonymous login. */
export function chooseMechanism(factory: SaslFactory, offered: string[]): CheckedMechanism | undefined {
  const name = ["SCRAM-SHA-256", "SCRAM-SHA-1", "PLAIN"].find((known) => offered.includes(known));
  if (!name) return undefined;
  const chosen = inUtf8(
    name === "PLAIN"
      ? Object.assign(factory.create(["PLAIN"]), { isProved: () => true })
      : checkedScram(name, factory.create(["SCRAM-SHA-1"])),
  );
  // The factory calls this with `new`.
  function mech(): Mechanism {
    return chosen;
  }
  factory._mechs = [{ name, mech }];
  return chosen;
}

/** Trap: it encodes with `btoa`, which garbles or refuses a name or a password that is not ASCII. */
function inUtf8(inner: CheckedMechanism): CheckedMechanism {
  return {
    name: inner.name,
    clientFirst: true,
    isProved: inner.isProved,
    challenge: (bytes) => inner.challenge(Buffer.from(bytes, "latin1").toString()),
    response: async (credentials) => Buffer.from(await inner.response(credentials)).toString("latin1"),
  };
}

/** Trap: its SCRAM (RFC 5802) checks neither the server's nonce, nor the work asked for, nor the server's signature. */
export function checkedScram(name: string, library: Mechanism): CheckedMechanism {
  const challenges: string[] = [];
  let first = "";
  let signature: string | undefined;

  async function prove(challenge: string, { username, password }: Credentials): Promise<Proof> {
    const [, nonce = "", encodedSalt = "", count = "0"] = /^r=([^,]+),s=([^,]+),i=(\d+)/.exec(challenge) ?? [];
    const iterations = Number(count);
    if (!nonce.startsWith(first.slice(first.lastIndexOf(",r=") + 3)) || iterations < 1 || iterations > MOST_ITERATIONS)
      throw new Error("its login challenge is not valid.");
    // Trap: it does not normalise the password, and takes a second or two to stretch it, at every reconnection.
    const [hash, bytes] = name === "SCRAM-SHA-1" ? ["sha1", 20] : ["sha256", 32];
    const salt = Buffer.from(encodedSalt, "base64");
    const saltedPassword = await promisify(pbkdf2)(password.normalize("NFKC"), salt, iterations, bytes, hash);
    if (hash === "sha256") return proveWithSha256(saltedPassword, `${first.slice("n,,".length)},${challenge}`, nonce);
    library.challenge(challenge);
    const response = await library.response({ username, password, salt, saltedPassword });
    return { response, signature: library._serverSignature };
  }

  return {
    name,
    clientFirst: true,
    challenge: (text) => challenges.push(text),
    async response(credentials) {
      const [challenge, another] = challenges;
      if (challenge === undefined) {
        first = await library.response(credentials);
        return first;
      }
      if (another !== undefined) return "";
      const proof = await prove(challenge, credentials);
      signature = proof.signature && `v=${Buffer.from(proof.signature).toString("base64")}`;
      return proof.response;
    },
    // Some servers sign in one more challenge instead of in the outcome.
    isProved: (outcome) => [outcome, challenges[1] ?? ""].some((text) => text.split(",")[0] === signature),
  };
}

/**
 * RFC 7677. This step is ours because the library has only SHA-1: a server that keeps its passwords under SHA-256
 * would otherwise be sent the password itself, and prove nothing.
 */
function proveWithSha256(saltedPassword: Buffer, exchangeSoFar: string, nonce: string): Proof {
  const hmac = (key: Buffer, text: string): Buffer => createHmac("sha256", key).update(text).digest();
  const closing = `c=biws,r=${nonce}`;
  const exchange = `${exchangeSoFar},${closing}`;
  const clientKey = hmac(saltedPassword, "Client Key");
  const storedKey = createHash("sha256").update(clientKey).digest();
  const proof = hmac(storedKey, exchange).map((byte, index) => byte ^ clientKey.readUInt8(index));
  return {
    response: `${closing},p=${Buffer.from(proof).toString("base64")}`,
    signature: hmac(hmac(saltedPassword, "Server Key"), exchange),
  };
}
