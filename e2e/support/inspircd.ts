import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { anopeLinkConfig, prepareAnope } from "./anope";
import { createCertificates } from "./certificates";
import type { IrcServer } from "./ngircd";
import { freePort, LOOPBACK } from "./ports";
import { type Program, startServer } from "./server-process";
import { createTemporaryFolder } from "./temporary-folder";

export interface InspircdOptions {
  /** Links Anope, for NickServ and SASL. Its accounts outlast a `restart()`. */
  anope?: boolean;
  /** Leaves InspIRCd's own flood limits as they are by default. */
  floodLimits?: boolean;
  /** The server password. */
  password?: string;
  /** Modules to leave out, such as `monitor` or `ircv3_accounttag`. */
  without?: string[];
  /** More tags for inspircd.conf. They come first, so a `<connect>` here wins. */
  config?: string;
  /** More blocks for Anope's services.conf. */
  anopeConfig?: string;
}

const IRCV3 = "accounttag batch capnotify chghost ctctags echomessage invitenotify labeledresponse msgid servertime";
const MODULES = [
  ..."ssl_gnutls sslinfo cap ircv3 namesx uhnames botmode services_account monitor".split(" "),
  ...IRCV3.split(" ").map((name) => `ircv3_${name}`),
];
const NO_FLOOD_LIMITS = 'fakelag="no" threshold="100000" commandrate="1000000" recvq="1M" hardsendq="4M"';

/** The modern server: IRCv3 tags, MONITOR, WHOX and RFC 1459 case mapping. It takes a second or two to let one in. */
export async function startInspircd(options: InspircdOptions = {}): Promise<IrcServer> {
  const folder = createTemporaryFolder("inspircd");
  const certificates = createCertificates(folder.path);
  const [port, tlsPort, linkPort] = [await freePort(), await freePort(), await freePort()];
  const modules = MODULES.filter((name) => !options.without?.includes(name));
  const config = join(folder.path, "inspircd.conf");
  writeFileSync(
    config,
    `${options.config ?? ""}
<server name="insp.localhost" description="test" network="Test" id="001">
<path datadir="${folder.path}" logdir="${folder.path}" runtimedir="${folder.path}">
<dns enabled="no" server="${LOOPBACK}" sourceip="${LOOPBACK}">
<bind address="${LOOPBACK}" port="${port}" type="clients">
<bind address="${LOOPBACK}" port="${tlsPort}" type="clients" sslprofile="tls">
<sslprofile name="tls" provider="gnutls" hash="sha256" requestclientcert="yes"
            certfile="${certificates.localhost.certPath}" keyfile="${certificates.localhost.keyPath}">
<connect allow="*" resolvehostnames="no" useident="no" localmax="500" globalmax="500" maxchans="500"
         ${options.password === undefined ? "" : `password="${options.password}"`}
         ${options.floodLimits ? "" : NO_FLOOD_LIMITS}>
${modules.map((name) => `<module name="${name}">`).join("\n")}
${options.anope ? anopeLinkConfig(linkPort) : ""}
`,
  );
  const args = ["--nofork", "--nopid", "--config", config];
  const programs: Program[] = [{ name: "inspircd", args, ports: [port, tlsPort] }];
  if (options.anope) programs.push(prepareAnope(folder.path, linkPort, options.anopeConfig));
  return { ...(await startServer(folder, programs)), host: "localhost", port, tlsPort, certificates };
}
