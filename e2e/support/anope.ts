import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { LOOPBACK } from "./ports";
import type { Program } from "./server-process";

const NAME = "services.localhost";
const LINK_PASSWORD = "linkpw";

/** What InspIRCd needs in order to take Anope's link on `port`. */
export function anopeLinkConfig(port: number): string {
  return `
<module name="spanningtree"><module name="sasl"><module name="hidechans">
<bind address="${LOOPBACK}" port="${port}" type="servers">
<link name="${NAME}" ipaddr="${LOOPBACK}" port="${port}" allowmask="${LOOPBACK}/32"
      sendpass="${LINK_PASSWORD}" recvpass="${LINK_PASSWORD}">
<uline server="${NAME}" silent="yes">
<sasl target="${NAME}" requiressl="no">`;
}

/** Sets up NickServ (REGISTER, IDENTIFY, LOGOUT, CERT) and SASL in `folder`, linking to `port`. */
export function prepareAnope(folder: string, port: number, more = ""): Program {
  for (const part of ["conf", "db", "logs"]) mkdirSync(join(folder, part));
  const commands = ["register", "identify", "logout", "cert"].map(
    (name) => `command { service = "NickServ"; name = "${name.toUpperCase()}"; command = "nickserv/${name}"; }`,
  );
  writeFileSync(
    join(folder, "conf", "services.conf"),
    `uplink { host = "${LOOPBACK}"; port = ${port}; password = "${LINK_PASSWORD}"; }
serverinfo { name = "${NAME}"; description = "test"; id = "00A"; pid = "${folder}/anope.pid"; motd = "motd"; }
networkinfo { networkname = "Test"; nicklen = 30; userlen = 10; hostlen = 64; chanlen = 32; }
options {
  casemap = "rfc1459"; seed = 1234567; readtimeout = 1s; warningtimeout = 4h; timeoutcheck = 1s; retrywait = 1s;
  updatetimeout = 5m; expiretimeout = 30m;
}
service { nick = "NickServ"; user = "services"; host = "${NAME}"; gecos = "NickServ"; }
module { name = "inspircd3"; }
module { name = "enc_sha256"; }
module { name = "db_flatfile"; database = "anope.db"; fork = no; }
module { name = "nickserv"; client = "NickServ"; forceemail = no; regdelay = 0; }
module { name = "ns_register"; registration = "none"; }
module { name = "ns_identify"; }
module { name = "ns_logout"; }
module { name = "ns_cert"; }
module { name = "m_sasl"; }
${commands.join("\n")}
${more}
`,
  );
  const folders = [`--confdir=${folder}/conf`, `--dbdir=${folder}/db`, `--logdir=${folder}/logs`];
  const installation = ["--modulesdir=/usr/lib/anope", "--localedir=/usr/share/anope/locale"];
  return { name: "anope", args: ["--nofork", ...folders, ...installation], says: "is done syncing" };
}
