import { field, type Values } from "../form/field";
import { type Json, setOwn } from "../json";
import { readJson } from "../notifiers/data";
import { expectSuccess, type HttpRequest, type Outside, retryTimeOf } from "../outside";
import { addressProblem, siteOf } from "./address";
import { readOwnItems } from "./own-items";
import { pollingFields, type SourceKind } from "./source";

const fields = {
  http: field.text({ label: "Web address", placeholder: "https://example.org/api/orders", required: true }),
  script: field.script({
    label: "Turn the reply into messages",
    help: "JavaScript that reads reply.json or reply.text and returns a list of { id, what, who }, oldest first.",
    required: true,
  }),
  ...pollingFields("5m"),
  secret: field.pick("secret", { label: "Token", help: "The secret to send, if the service asks for one." }),
  secretHeader: field.text({
    label: "Send the token as",
    help: "The name of a header, such as X-API-Key.",
    placeholder: "Authorization: Bearer",
    rare: true,
  }),
  method: field.choice({ GET: "GET", POST: "POST" }, { label: "Method", fallback: "GET", rare: true }),
  headers: field.pairs({ label: "Headers", help: "They are sent as they are written here.", rare: true }),
  body: field.text({ label: "Text to send", help: "For POST.", rare: true }),
};

export const httpSource: SourceKind<typeof fields> = {
  id: "http",
  label: "A web service",
  description: "Asks a web service again and again, and turns its reply into messages with a short script.",
  fields,
  blank: { http: "", script: "return reply.json.map((entry) => ({ id: entry.id, what: entry.title }));" },
  grant: "net",
  summary: ({ http }) => `New items from ${siteOf(http) ?? "a web service"}`,
  check: ({ http, script = "" }, scripts) => ({ http: addressProblem(http), script: scripts?.check(script) }),
  async poll(values, { outside, scripts, now }) {
    const reply = await outside.http(requestOf(values, outside));
    const retryAt = retryTimeOf(reply, now());
    if (retryAt !== undefined) return { kind: "busy", retryAt };
    expectSuccess(reply.status);
    const result = scripts.run(values.script ?? "", { reply: { ...reply, json: jsonIn(reply.text) } });
    if (result === undefined) throw new Error("The script gave nothing back. End it with “return” and a list.");
    return readOwnItems(
      (Array.isArray(result) ? result : [result]).filter((entry) => entry !== null),
      (entry) => entry,
      (_, index) => `Item ${index + 1} from the script`,
    );
  },
};

function requestOf(values: Values<typeof fields>, outside: Outside): HttpRequest {
  const { http = "", method = "GET", body, secret, secretHeader } = values;
  const headers: Record<string, string> = {};
  if (body && jsonIn(body) !== null) headers["content-type"] = "application/json";
  for (const [name, value] of Object.entries(values.headers ?? {})) setOwn(headers, name.toLowerCase(), String(value));
  if (secret && secretHeader) setOwn(headers, secretHeader.toLowerCase(), outside.secret(secret));
  else if (secret) headers.authorization = `Bearer ${outside.secret(secret)}`;
  return { method, url: http, headers, body: method === "POST" ? body : undefined };
}

function jsonIn(text: string): Json {
  try {
    return readJson(text);
  } catch {
    return null;
  }
}
