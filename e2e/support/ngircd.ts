import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Certificates, createCertificates } from "./certificates";
import { freePort, LOOPBACK } from "./ports";
import { startServer, type TestServer } from "./server-process";
import { createTemporaryFolder } from "./temporary-folder";

export interface IrcServer extends TestServer {
  /** The name on its certificate. It listens on 127.0.0.1. */
  host: "localhost";
  port: number;
  tlsPort: number;
  certificates: Certificates;
}

export interface NgircdOptions {
  /** The server password. */
  password?: string;
  /** More sections for ngircd.conf, such as `[Operator]` or `[Channel]`. */
  config?: string;
}

/** The "old server": no SASL, tags, MONITOR or WHOX, and ASCII case mapping. */
export async function startNgircd(options: NgircdOptions = {}): Promise<IrcServer> {
  const folder = createTemporaryFolder("ngircd");
  const certificates = createCertificates(folder.path);
  const [port, tlsPort] = [await freePort(), await freePort()];
  const config = join(folder.path, "ngircd.conf");
  writeFileSync(
    config,
    `[Global]
Name = ngircd.localhost
Info = test
AdminInfo1 = test
AdminInfo2 = test
AdminEMail = test@localhost
Listen = ${LOOPBACK}
Ports = ${port}
MotdPhrase = hi
${options.password === undefined ? "" : `Password = ${options.password}`}
[Limits]
MaxConnectionsIP = 0
MaxJoins = 0
MaxNickLength = 30
MaxPenaltyTime = 0
[Options]
DNS = no
Ident = no
PAM = no
[SSL]
CertFile = ${certificates.localhost.certPath}
KeyFile = ${certificates.localhost.keyPath}
Ports = ${tlsPort}
${options.config ?? ""}
`,
  );
  const server = await startServer(folder, [{ name: "ngircd", args: ["-n", "-f", config], ports: [port, tlsPort] }]);
  return { ...server, host: "localhost", port, tlsPort, certificates };
}
