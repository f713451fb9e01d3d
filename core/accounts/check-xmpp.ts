import type { Problem } from "../problem";
import { error, use } from "./problems";
import type { XmppAccount } from "./xmpp";

/** RFC 7622, section 3.3.1, names the characters that the part before the @ cannot hold. */
const BARE_JID = /^[^\s"&'/:<>@\p{Cc}]+@([\p{L}\p{N}_][\p{L}\p{M}\p{N}_.-]*|\[[\da-f:.]+\])$/iu;
const SERVICE = /^(?:xmpps?:\/\/)?(?:[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.-]*|\[[\da-f:.]+\])(?::(\d+))?\/?$/iu;

export function checkXmpp(account: XmppAccount): Problem[] {
  const problems = [...checkJid(account.jid?.trim() ?? ""), ...checkService(account.service?.trim() ?? "")];
  if (/\p{Cc}/u.test(account.nick ?? "")) problems.push(error(["nick"], "A nick cannot hold control characters."));
  return [...problems, ...(account.rooms ?? []).flatMap((room, index) => checkRoom(room.trim(), index))];
}

function checkJid(jid: string): Problem[] {
  if (!jid) return [error(["jid"], "Give the bot's address, such as bot@example.org.")];
  if (BARE_JID.test(jid.split("/")[0] ?? "")) return [];
  const bare = jid.replace(/^xmpp:(\/\/)?|:\d+$/gi, "");
  const fix = BARE_JID.test(bare) ? use(["jid"], bare) : undefined;
  return [error(["jid"], "This is not an XMPP address. It should look like bot@example.org.", fix)];
}

function checkService(service: string): Problem[] {
  if (!service) return [];
  const match = SERVICE.exec(service);
  const port = Number(match?.[1] ?? 5222);
  if (match) return port >= 1 && port <= 65_535 ? [] : [error(["service"], "A port is a number from 1 to 65535.")];
  const web = /^(wss?|https?):/i.test(service) ? "WebSocket and BOSH addresses are not supported. " : "";
  return [error(["service"], `${web}Write the server as xmpp://host:5222 or xmpps://host:5223, or leave it empty.`)];
}

function checkRoom(room: string, index: number): Problem[] {
  const path = ["rooms", index];
  if (!room || BARE_JID.test(room)) return [];
  const [first = ""] = room.split(/[\s/]/);
  if (!BARE_JID.test(first)) return [error(path, "A room's address looks like lunch@conference.example.org.")];
  const message =
    room[first.length] === "/"
      ? "Give only the room's address. The bot's nick in rooms has a setting of its own."
      : "Give only the room's address. Its password belongs with the account's passwords, not in the bot file.";
  return [error(path, message, use(path, first))];
}
