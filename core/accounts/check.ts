import type { Problem } from "../problem";
import type { Account } from "./account";
import { checkIrc } from "./check-irc";
import { checkXmpp } from "./check-xmpp";
import { readFingerprint } from "./fingerprint";
import { error, use, warning } from "./problems";
import { entriesOf, readPattern } from "./senders";

/** What is wrong or risky in an account's settings. Paths start at the account. */
export function checkAccount(account: Account): Problem[] {
  const own = account.protocol === "irc" ? checkIrc(account) : checkXmpp(account);
  return [...own, ...checkTrust(account), ...checkLists(account), ...checkBridges(account)];
}

function checkTrust({ ca, fingerprint, allowPlaintext }: Account): Problem[] {
  const problems: Problem[] = [];
  if (fingerprint?.trim() && !readFingerprint(fingerprint))
    problems.push(error(["fingerprint"], "This is not a SHA-256 fingerprint, which has 64 digits and letters A–F."));
  else if (fingerprint?.trim() && ca?.trim())
    problems.push(warning(["ca"], "Only the certificate with the given fingerprint is trusted, so this is not used."));
  if (allowPlaintext)
    problems.push(
      warning(["allowPlaintext"], "Without encryption, anyone on the way to the server can read the password."),
    );
  return problems;
}

function checkLists(account: Account): Problem[] {
  const irc = account.protocol === "irc";
  return (["allow", "ignore", "bridges"] as const).flatMap((list) =>
    (account[list] ?? []).flatMap((entry, index) => {
      const path = [list, index];
      const { kind, glob } = readPattern(entry, account.protocol);
      if (entry.trim() === "" || entry.trim() === "*") return [];
      if (glob === "") return [warning(path, "A name should follow the colon.")];
      if (kind === "account" && !irc)
        return [warning(path, "Only IRC has services accounts. Give an address, such as ann@example.org.")];
      if (irc && kind !== "bridge" && /[\s,]/.test(glob))
        return [warning(path, "This fits nobody. Give each person an entry of their own.")];
      if (kind !== "nick" || list !== "allow") return [];
      const advice = irc ? `account:${glob} fits only someone logged in to that account` : "An address is safer";
      const fix = irc ? use(path, `account:${glob}`) : undefined;
      return [warning(path, `Anyone can take the nick ${glob}. ${advice}.`, fix)];
    }),
  );
}

function checkBridges(account: Account): Problem[] {
  const allow = entriesOf(account.allow);
  const shutOut = allow.every((entry) => entry !== "*" && readPattern(entry, account.protocol).kind !== "bridge");
  if (allow.length === 0 || entriesOf(account.bridges).length === 0 || !shutOut) return [];
  const fix = { label: "Answer them", path: ["allow"], value: [...allow, "bridge:*"] };
  return [warning(["bridges"], "People behind a bridge get no answer unless “Only answer” has bridge:NICK.", fix)];
}
