import { createHash, createHmac, pbkdf2, randomUUID } from "node:crypto";
import { promisify } from "node:util";

/** The client's side of one SASL exchange. */
export interface Mechanism {
  name: string;
  first: string;
  answer(challenge: string): Promise<string>;
  /** Whether the server, with this last word, has shown that it knows the password too. */
  isProved(outcome: string): boolean;
}

export interface Credentials {
  user: string;
  password: string;
}

const MOST_ITERATIONS = 5_000_000;

/** The strongest of the mechanisms on offer. */
export function chooseMechanism(offered: string[], credentials: Credentials): Mechanism | undefined {
  if (offered.includes("SCRAM-SHA-256")) return scram("256", credentials);
  if (offered.includes("SCRAM-SHA-1")) return scram("1", credentials);
  return offered.includes("PLAIN") ? plain(credentials) : undefined;
}

/** RFC 4616 */
function plain({ user, password }: Credentials): Mechanism {
  return { name: "PLAIN", first: `\0${user}\0${password}`, answer: async () => "", isProved: () => true };
}

/** RFC 5802 and RFC 7677, without channel binding. */
export function scram(sha: "1" | "256", { user, password }: Credentials, nonce: string = randomUUID()): Mechanism {
  const hash = `sha${sha}`;
  const digest = (data: Buffer | string): Buffer => createHash(hash).update(data).digest();
  const hmac = (key: Buffer, text: string): Buffer => createHmac(hash, key).update(text).digest();
  const opening = `n=${user.replaceAll("=", "=3D").replaceAll(",", "=2C")},r=${nonce}`;
  let signature: string | undefined;
  let proved = false;

  async function prove(challenge: string): Promise<string> {
    const [, sharedNonce = "", salt = "", count = "0"] = /^r=([^,]+),s=([^,]+),i=(\d+)/.exec(challenge) ?? [];
    const iterations = Number(count);
    if (!sharedNonce.startsWith(nonce) || iterations < 1 || iterations > MOST_ITERATIONS)
      throw new Error("its login challenge is not valid.");
    const prepared = password.normalize("NFKC");
    const key = await promisify(pbkdf2)(prepared, Buffer.from(salt, "base64"), iterations, digest("").length, hash);
    const closing = `c=biws,r=${sharedNonce}`;
    const exchange = `${opening},${challenge},${closing}`;
    const clientKey = hmac(key, "Client Key");
    const proof = hmac(digest(clientKey), exchange).map((byte, index) => byte ^ clientKey.readUInt8(index));
    signature = `v=${hmac(hmac(key, "Server Key"), exchange).toString("base64")}`;
    return `${closing},p=${Buffer.from(proof).toString("base64")}`;
  }

  const isSigned = (text: string): boolean => text.split(",")[0] === signature;
  return {
    name: `SCRAM-SHA-${sha}`,
    first: `n,,${opening}`,
    async answer(challenge) {
      if (signature === undefined) return prove(challenge);
      // Some servers sign in one more challenge instead of in the outcome.
      proved = isSigned(challenge);
      return "";
    },
    isProved: (outcome) => proved || isSigned(outcome),
  };
}
