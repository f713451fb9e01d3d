import { stripFormatting } from "../../../core/language/formatting";
import { LinkError } from "../link";
import type { Credentials } from "./credentials";
import type { Line, Wire } from "./wire";

const NICK_TRIES = 12;
/** Every server allows this many characters. */
const SHORTEST_NICK_LIMIT = 9;
/** Some servers refuse a nick that services are holding as if it were malformed. */
const HELD = /held|reserved|services|enforce|unavailable/i;
const MOTD_PATIENCE = 5000;

/** Gets the bot let in, under another nick if need be. Resolves with whether SASL logged it in. */
export function register(wire: Wire, { nick, login }: Credentials): Promise<boolean> {
  let nickTries = 0;
  let challenged = false;
  let loggedIn = false;
  const fail = (reason: string, final: boolean): void => wire.end({ step: "login", reason, final });

  function tryAnotherNick({ command, text }: Line): void {
    if (command === "432" && nickTries === 0 && !HELD.test(text)) {
      const reason = `The server does not accept the nick ${nick}. It said: “${stripFormatting(text)}”`;
      wire.end({ step: "settings", reason, final: true });
    } else if (++nickTries > NICK_TRIES)
      fail(`The nick ${nick} is taken, and so is every other that was tried.`, false);
    else wire.write(`NICK ${otherNick(nick, nickTries)}`);
  }

  function saslFailed({ command, text }: Line): void {
    // A refusal that comes before the password was asked for only means that services are away.
    if (!challenged && command === "904") return;
    if (login.kind === "certificate") fail("The server knows no account for this client certificate.", true);
    else if (login.kind === "none") return;
    else if (command === "904") fail(`The password for ${login.account} is wrong, or there is no such account.`, true);
    else fail(`The server would not log in ${login.account}. It said: “${text}”`, true);
  }

  /** The library would carry on without an account. Not final, since services come back. */
  function requireSasl(): void {
    if (loggedIn || login.kind === "none" || (login.kind === "password" && login.nickServ)) return;
    const mechanism = login.kind === "certificate" ? "EXTERNAL" : "PLAIN";
    fail(`The server does not offer SASL ${mechanism}. Its services may be down; if not, log in another way.`, false);
  }

  return new Promise((resolve, reject) => {
    const done = (): void => {
      stop();
      resolve(loggedIn);
    };
    const stop = wire.onLine((line) => {
      const { command } = line;
      if (command === "AUTHENTICATE") challenged = true;
      else if (command === "900" || command === "903") loggedIn = true;
      else if (/^90[245]$/.test(command)) saslFailed(line);
      else if (/^43[2367]$/.test(command) && !wire.self.registered) tryAnotherNick(line);
      else if (command === "FAIL" && line.params[1] === "ACCOUNT_REQUIRED")
        fail(`The server lets in only those who log in to an account. It said: “${stripFormatting(line.text)}”`, false);
      // The server's case mapping and the rest of its rules come between the welcome and the end of the MOTD.
      else if (command === "376" || command === "422") done();
      else if (command === "001") {
        requireSasl();
        wire.after(MOTD_PATIENCE, done);
      }
    });
    wire.onEnd((failure) => reject(new LinkError(failure)));
    wire.begin();
  });
}

/** `dewey_`, `dewey__`, and then numbered ones that fit any server's limit. */
function otherNick(nick: string, attempt: number): string {
  if (attempt <= 2) return nick + "_".repeat(attempt);
  return nick.slice(0, SHORTEST_NICK_LIMIT - 3) + Math.floor(100 + Math.random() * 900);
}
