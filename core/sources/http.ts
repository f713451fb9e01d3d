import { field, type Values } from "../form/field";
import { type Json, setOwn } from "../json";
import { readJson } from "../notifiers/data";
import { expectSuccess, type HttpRequest, type Outside, retryTimeOf } from "../outside";
import { addressOf, addressProblem, siteOf } from "./address";
import { readOwnItems } from "./own-items";
import { bracesProblem, fillSecrets } from "./secrets";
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
  method: field.choice({ GET: "GET", POST: "POST" }, { label: "Method", fallback: "GET", rare: true }),
  headers: field.pairs({ label: "Headers", help: "Write {{ secrets.NAME }} where a secret belongs.", rare: true }),
  body: field.text({ label: "Text to send", help: "For POST: JSON, or a form such as a=1&b=2.", rare: true }),
};

export const httpSource: SourceKind<typeof fields> = {
  id: "http",
  label: "A web service",
  description: "Asks a web service again and again, and turns its reply into messages with a short script.",
  fields,
  blank: { http: "", script: "return reply.json.map((entry) => ({ id: entry.id, what: entry.title }));" },
  grant: "net",
  summary: ({ http }) => `New items from ${siteOf(http) ?? "a web service"}`,
  check: ({ http, script = "", headers = {} }, scripts) => ({
    http: addressProblem(http),
    script: scripts?.check(script),
    headers: bracesProblem(Object.values(headers).join()),
  }),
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
  const { http = "", method = "GET", secret } = values;
  const body = method === "POST" ? values.body : undefined;
  const isJson = body !== undefined && jsonIn(body) !== null;
  const headers: Record<string, string> = {};
  if (body) headers["content-type"] = isJson ? "application/json" : "application/x-www-form-urlencoded";
  if (secret) headers.authorization = `Bearer ${outside.secret(secret)}`;
  for (const [name, value] of Object.entries(values.headers ?? {}))
    setOwn(headers, name.toLowerCase(), fillSecrets(String(value), outside));
  const encode = (value: string): string => (isJson ? JSON.stringify(value).slice(1, -1) : encodeURIComponent(value));
  return { method, url: addressOf(http, outside), headers, body: body && fillSecrets(body, outside, encode) };
}

function jsonIn(text: string): Json {
  try {
    return readJson(text);
  } catch {
    return null;
  }
}
