import { execFileSync } from "node:child_process";
import { createCertificates } from "./certificates";
import { freePort, LOOPBACK } from "./ports";
import { startServer, type TestServer } from "./server-process";
import { createTemporaryFolder } from "./temporary-folder";

export interface RedisServer extends TestServer {
  port: number;
  /** With a certificate that nobody trusts. */
  tlsPort: number;
  /** Runs one command with redis-cli, and gives the lines of its answer. */
  command(...words: string[]): string[];
}

/** Its lists outlast a `restart()`. */
export async function startRedis({ password }: { password?: string } = {}): Promise<RedisServer> {
  const folder = createTemporaryFolder("redis");
  const { certPath, keyPath } = createCertificates(folder.path).localhost;
  const [port, tlsPort] = [await freePort(), await freePort()];
  const args = [
    ...["--bind", LOOPBACK, "--port", String(port), "--dir", folder.path, "--save", "3600 1"],
    ...["--tls-port", String(tlsPort), "--tls-cert-file", certPath, "--tls-key-file", keyPath],
    ...["--tls-auth-clients", "no", "--requirepass", password ?? ""],
  ];
  const server = await startServer(folder, [{ name: "redis", args, ports: [port], says: "Ready to accept" }]);
  const env = { ...process.env, ...(password && { REDISCLI_AUTH: password }) };
  const command = (...words: string[]): string[] =>
    execFileSync("redis-cli", ["-h", LOOPBACK, "-p", String(port), ...words], { env, encoding: "utf8" })
      .split("\n")
      .filter(Boolean);
  return { ...server, port, tlsPort, command };
}
