import { field, isEmpty, type Values } from "../../form/field";
import type { HttpRequest } from "../../outside";
import { encodeForm, encodeHeader, encodeJson, encodeXml } from "../../templates/encode";
import { isTemplated } from "../../templates/parse";
import { renderValue } from "../../templates/render";
import { show } from "../../templates/show";
import { defineAction, type Finding } from "../action";
import { brief } from "../summary";
import { addressField, checkAddress, needOfAddress, renderAddress } from "./address";
import { dataOrText, goOutside, plainText, type Render } from "./errand";

const BODIES = ["json", "form", "body"] as const;
const FORM_TYPE = "application/x-www-form-urlencoded";

const fields = {
  url: addressField,
  as: field.name({ label: "Call the reply", help: "If it is JSON, “reply.title” is a part of it.", fallback: "reply" }),
  method: field.choice(
    { GET: "GET", POST: "POST", PUT: "PUT", PATCH: "PATCH", DELETE: "DELETE" },
    { label: "Method", help: "Left empty it is GET, or POST when there is something to send.", rare: true },
  ),
  headers: field.pairs({ label: "Headers", help: "Keep a token in a named secret, not here.", rare: true }),
  json: field.pairs({ label: "Send as JSON", rare: true }),
  form: field.pairs({ label: "Send as a form", rare: true }),
  body: field.longTemplate({ label: "Send this text", rare: true }),
  anyStatus: field.switch({ label: "Carry on when the server answers with an error", rare: true }),
};
type Request = Values<typeof fields>;

function methodOf(values: Request): string {
  return values.method ?? (BODIES.some((name) => !isEmpty(values[name])) ? "POST" : "GET");
}

function bodyOf(
  { json, form, body = "" }: Request,
  declared: string | undefined,
  render: Render,
): { type: string; body: string } | undefined {
  if (json && !isEmpty(json)) return { type: "application/json", body: JSON.stringify(renderValue(json, render)) };
  if (form && !isEmpty(form)) {
    const pairs = Object.entries(form).map(
      ([name, value]) => `${encodeURIComponent(name)}=${encodeURIComponent(plainText(render, show(value)))}`,
    );
    return { type: FORM_TYPE, body: pairs.join("&") };
  }
  if (isEmpty(body)) return undefined;
  const type = declared ?? (/^\s*(\[|\{\s*")/.test(body) ? "application/json" : "text/plain; charset=utf-8");
  if (/json/i.test(type)) return { type, body: encodeJson(render(body)) };
  if (/xml/i.test(type)) return { type, body: encodeXml(render(body)) };
  return { type, body: type.toLowerCase().startsWith(FORM_TYPE) ? encodeForm(render(body)) : plainText(render, body) };
}

function requestOf(values: Request & { url: string }, render: Render): HttpRequest {
  const headers = Object.fromEntries(
    Object.entries(values.headers ?? {}).map(([name, value]) => [
      name.trim().toLowerCase(),
      encodeHeader(render(show(value))),
    ]),
  );
  const sent = bodyOf(values, headers["content-type"], render);
  const request = { method: methodOf(values), url: renderAddress(values.url, render), headers };
  return sent ? { ...request, headers: { "content-type": sent.type, ...headers }, body: sent.body } : request;
}

function checkRequest(values: Request): Finding<typeof fields>[] {
  const findings: Finding<typeof fields>[] = checkAddress(values);
  const [first, second] = BODIES.filter((name) => !isEmpty(values[name]));
  if (second) findings.push({ severity: "error", field: second, message: "Send only one of JSON, a form and a text." });
  if (first && values.method === "GET") {
    findings.push({ severity: "error", field: "method", message: "GET cannot send anything. Choose POST." });
  }
  for (const [at, value] of Object.entries(values.headers ?? {})) {
    const about = { field: "headers", at } as const;
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(at.trim())) {
      findings.push({ ...about, severity: "error", message: `“${at}” cannot be the name of a header.` });
    } else if (/^host$/i.test(at.trim()) && isTemplated(show(value))) {
      findings.push({
        ...about,
        severity: "error",
        message: "Write the host out, so that chat text cannot choose it.",
      });
    } else if (/authorization|api-?key|token/i.test(at) && !isTemplated(show(value))) {
      const message = "Anyone who gets the bot file can read this. Keep it in a named secret instead.";
      findings.push({ ...about, severity: "warning", message });
    }
  }
  return findings;
}

export const http = defineAction({
  id: "http",
  label: "Fetch from the web",
  description: "Send a web request, and use its JSON or text reply in the actions below.",
  group: "outside",
  fields,
  shorthand: "url",
  secrets: true,
  summary: (values) => `${methodOf(values) === "GET" ? "Fetch" : `${methodOf(values)} to`} ${brief(values.url)}`,
  provides: ({ as, anyStatus }) => [
    { name: as || "reply", description: "What the web server answered" },
    ...(anyStatus ? [{ name: `${as || "reply"}_status`, description: "The status of its answer", sample: 200 }] : []),
  ],
  check: checkRequest,
  needs: needOfAddress,
  run(values, run) {
    const name = values.as || "reply";
    return goOutside(run, {
      describe: (render) => `send ${methodOf(values)} ${renderAddress(values.url, render)}`,
      standIn: { [name]: "(the reply)", [`${name}_status`]: 200 },
      async perform(outside, render) {
        const { status, headers, text } = await outside.http(requestOf(values, render));
        if (status >= 400 && !values.anyStatus) throw new Error(`The web server answered with error ${status}.`);
        return { [name]: dataOrText(text, /json/i.test(headers["content-type"] ?? "")), [`${name}_status`]: status };
      },
    });
  },
});
