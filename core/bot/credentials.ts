import { isRecord } from "../json";
import type { Path } from "../problem";
import { PART_KINDS, partsOf, SECTIONS } from "./parts";
import type { Bot } from "./schema";

const BEFORE_HOST = /^[a-z]+:\/\/[^\s/:@]*:[^\s/@{]+@/i;
const IN_QUERY = /[?&]([\w-]*(token|secret|password|api[_-]?key)|key|appid)=[^\s&{]{8}/i;
const SECRET_HEADER = /^(authorization|cookie|[\w-]*(token|secret|api-?key))$/i;

/** Whether a password or token hides inside the value at this path. One under a key of its own is an unknown key. */
export function holdsCredential(text: string, path: Path): boolean {
  if (text.includes("://") && (BEFORE_HOST.test(text) || IN_QUERY.test(text))) return true;
  if (path.at(-2) === "headers") return SECRET_HEADER.test(String(path.at(-1))) && text !== "" && !text.includes("{{");
  return path[0] === "accounts" && path[2] === "channels" && /^#\S+ +[^\s#]+$/.test(text);
}

function hasCredential(value: unknown, path: Path): boolean {
  if (typeof value === "string") return holdsCredential(value, path);
  if (Array.isArray(value)) return value.some((item, index) => hasCredential(item, [...path, index]));
  return isRecord(value) && Object.entries(value).some(([key, item]) => hasCredential(item, [...path, key]));
}

/** The parts that have a password or token written into them, such as "source news". */
export function partsWithCredentials(bot: Bot): string[] {
  return PART_KINDS.flatMap((kind) =>
    partsOf(bot, kind)
      .filter(([name, part]) => hasCredential(part, [kind === "account" ? SECTIONS.account : kind, name]))
      .map(([name]) => `${kind} ${name}`),
  );
}
