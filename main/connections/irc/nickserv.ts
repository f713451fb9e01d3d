import type { Cancel } from "../../../core/clock";
import { stripFormatting } from "../../../core/language/formatting";
import type { Login } from "./credentials";
import type { Line, Wire } from "./wire";

export interface NickServ {
  /** Resolves when NickServ has accepted the password, or has had `patience` to. A wrong one ends the connection. */
  identify(patience: number): Promise<"accepted" | "absent" | "silent">;
  /** The bot has a password that has not been accepted yet. */
  pending(): boolean;
}

const NICKSERV = "NickServ";
const ACCEPTED = /password accepted|now (identified|recognized|logged in)|already (identified|logged in)/i;
const REFUSED = /(invalid|incorrect|wrong) (account or )?password|password (is )?incorrect|authentication failed/i;
const UNKNOWN = /(isn't|is not|not a) registered/i;
const PROMPT = /nick(name)? is (registered|owned)/i;
const AGAIN = 60_000;

/** Logs in where SASL did not, and again when services come back or have forgotten the bot. */
export function createNickServ(wire: Wire, login: Login, bySasl: boolean, onLogin: () => void): NickServ {
  const usable = login.kind === "password" && login.nickServ ? login : undefined;
  let loggedIn = bySasl;
  /** Where the server shows no sign of services, a NickServ who turns up later could be anybody. */
  let doubted = false;
  let askedAt: number | undefined;
  let cancelRetry: Cancel | undefined;
  let settle: (verdict: "accepted" | "absent" | "silent") => void = () => {};

  function ask(): void {
    if (!usable || loggedIn || doubted) return;
    cancelRetry?.();
    askedAt = wire.host.clock.now();
    // The one-word form is the only one that every make of services knows.
    const account =
      wire.same(usable.account, wire.self.nick) && !/\s/.test(usable.password) ? "" : `${usable.account} `;
    wire.write(`PRIVMSG ${NICKSERV} :IDENTIFY ${account}${usable.password}`);
  }

  function accepted(): void {
    const news = !loggedIn || askedAt !== undefined;
    loggedIn = true;
    askedAt = undefined;
    cancelRetry?.();
    settle("accepted");
    if (news) onLogin();
  }

  function absent(): void {
    askedAt = undefined;
    doubted = !wire.network.cap.isEnabled("account-notify");
    settle("absent");
    cancelRetry = wire.after(AGAIN, ask);
  }

  function readNotice(text: string): void {
    if (askedAt === undefined) return void (PROMPT.test(text) && ask());
    if (ACCEPTED.test(text)) accepted();
    else if (REFUSED.test(text) || UNKNOWN.test(text))
      wire.end({ step: "login", reason: `NickServ refused the password. It said: “${text}”`, final: true });
    else if (PROMPT.test(text) && wire.host.clock.now() - askedAt >= AGAIN) ask();
  }

  /** Older servers show a login only as the user mode `r`. */
  function sets({ command, params: [target, modes = ""] }: Line, change: RegExp): boolean {
    return command === "MODE" && wire.same(target, wire.self.nick) && change.test(modes);
  }

  wire.onLine((line) => {
    const { command, params } = line;
    if (command === "900" || sets(line, /\+[a-zA-Z]*r/)) accepted();
    else if (command === "901" || sets(line, /-[a-zA-Z]*r/)) loggedIn = false;
    else if (/^(401|440)$/.test(command) && askedAt !== undefined && wire.same(params[1], NICKSERV)) absent();
    else if (command === "NOTICE" && wire.same(line.nick, NICKSERV) && wire.same(params[0], wire.self.nick))
      readNotice(stripFormatting(line.text));
  });
  wire.onEnd(() => settle("silent"));

  return {
    identify: (patience) =>
      new Promise((resolve) => {
        if (!usable || loggedIn) return resolve("accepted");
        settle = resolve;
        wire.after(patience, () => resolve("silent"));
        ask();
      }),
    pending: () => usable !== undefined && !loggedIn,
  };
}
