import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Certificates, createCertificates } from "./certificates";
import { freePort, LOOPBACK } from "./ports";
import { handOver, startServer, type TestServer } from "./server-process";
import { createTemporaryFolder } from "./temporary-folder";

export interface ProsodyOptions {
  /** Users to register, each with the password `pw-NAME`. By default alice, bob and bot. */
  users?: string[];
  /** `false` offers no encryption at all, and takes passwords without it. */
  tls?: boolean;
  /** `false` turns off XEP-0198, so that nothing is acknowledged or resumed. */
  streamManagement?: boolean;
  /** Offers SASL PLAIN and nothing else. */
  plainOnly?: boolean;
  /** More Lua for the global section. */
  config?: string;
  /** More Lua for the room service. */
  roomConfig?: string;
}

export interface XmppLogin {
  jid: string;
  password: string;
}

export interface Prosody extends TestServer {
  domain: "localhost";
  /** The domain of its rooms. */
  conference: "conference.localhost";
  /** STARTTLS, or plain with `tls: false`. */
  port: number;
  /** Direct TLS. Closed with `tls: false`. */
  tlsPort: number;
  /** `xmpp://127.0.0.1:PORT`. */
  service: string;
  /** `xmpps://127.0.0.1:TLSPORT`. */
  tlsService: string;
  tls: boolean;
  certificates: Certificates;
  /** Makes an account or changes its password, at once. The password is `pw-NAME` unless given. */
  register(user: string, password?: string): XmppLogin;
}

function configure(folder: string, ports: number[], certificates: Certificates, options: ProsodyOptions): string {
  const { tls = true, streamManagement = true } = options;
  const modules = ["roster", "saslauth", "disco", "ping", "carbons", "offline"];
  if (tls) modules.push("tls");
  if (streamManagement) modules.push("smacks");
  return `
data_path = "${folder}/data"
certificates = "${folder}"
log = { info = "*console" }
interfaces = { "${LOOPBACK}" }
c2s_ports = { ${ports[0]} }
c2s_direct_tls_ports = { ${ports[1] ?? ""} }
modules_enabled = { ${modules.map((name) => `"${name}"`).join(", ")} }
modules_disabled = { "s2s", "s2s_auth_certs" }
authentication = "internal_hashed"
default_iteration_count = 64 -- keeps SCRAM quick
network_default_read_size = 1048576 -- whole bursts: with half a stanza read at a cut, 0.12 cannot resume
c2s_require_encryption = ${tls}
allow_unencrypted_plain_auth = ${!tls}
${options.plainOnly ? 'disable_sasl_mechanisms = { "SCRAM-SHA-1", "SCRAM-SHA-1-PLUS", "DIGEST-MD5" }' : ""}
ssl = { certificate = "${certificates.localhost.certPath}", key = "${certificates.localhost.keyPath}" }
${options.config ?? ""}
VirtualHost "localhost"
Component "conference.localhost" "muc"
muc_room_locking = false
${options.roomConfig ?? ""}
`;
}

/** Writes what `prosodyctl register` would, without the wait. Prosody hashes the password at the first login. */
function writeAccount(folder: string, user: string, password: string): XmppLogin {
  const accounts = join(folder, "data", "localhost", "accounts");
  const file = encodeURIComponent(user).replace(/%..|[^a-z\d]/gi, (found) =>
    found.length > 1 ? found.toLowerCase() : `%${found.charCodeAt(0).toString(16)}`,
  );
  mkdirSync(accounts, { recursive: true });
  writeFileSync(join(accounts, `${file}.dat`), `return { password = [==[${password}]==] };\n`);
  return { jid: `${user}@localhost`, password };
}

export async function startProsody(options: ProsodyOptions = {}): Promise<Prosody> {
  const { users = ["alice", "bob", "bot"], tls = true } = options;
  const folder = createTemporaryFolder("prosody");
  const certificates = createCertificates(folder.path);
  const [port, tlsPort] = [await freePort(), await freePort()];
  const ports = tls ? [port, tlsPort] : [port];
  const config = join(folder.path, "prosody.cfg.lua");
  writeFileSync(config, configure(folder.path, ports, certificates, options));
  mkdirSync(join(folder.path, "data"));
  for (const user of users) writeAccount(folder.path, user, `pw-${user}`);
  return {
    ...(await startServer(folder, [{ name: "prosody", args: ["-F", "--config", config], ports }])),
    domain: "localhost",
    conference: "conference.localhost",
    port,
    tlsPort,
    service: `xmpp://${LOOPBACK}:${port}`,
    tlsService: `xmpps://${LOOPBACK}:${tlsPort}`,
    tls,
    certificates,
    register(user, password = `pw-${user}`) {
      const login = writeAccount(folder.path, user, password);
      handOver(folder.path);
      return login;
    },
  };
}
