import { randomBytes } from "node:crypto";
import { readFile } from "node:fs/promises";
import { extname } from "node:path";
import { shipped } from "./files";

const TYPES = new Map([
  [".html", "text/html; charset=utf-8"],
  [".js", "text/javascript; charset=utf-8"],
  [".css", "text/css; charset=utf-8"],
  [".woff2", "font/woff2"],
  [".svg", "image/svg+xml"],
  [".png", "image/png"],
]);

export interface PageFile {
  status: number;
  headers: Record<string, string>;
  body: Uint8Array | string;
}

/** The nonce admits the style sheets that the editor and the dialogs make. It admits no script. */
function contentPolicy(nonce: string, connect: string): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' 'nonce-${nonce}'`,
    "font-src 'self'",
    "img-src 'self'",
    `connect-src ${connect}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join("; ");
}

/** One file of the built window, for the desktop and the browser alike. `connect` is where the page may connect. */
export async function pageFile(pathname: string, connect = "'none'"): Promise<PageFile> {
  const name = pathname === "/" ? "index.html" : /^\/(assets\/[\w-][\w.-]*)$/.exec(pathname)?.[1];
  const type = name && TYPES.get(extname(name));
  const bytes = type && (await readFile(shipped(`out/renderer/${name}`)).catch(() => undefined));
  if (!type || !bytes) return { status: 404, headers: { "content-type": "text/plain" }, body: "Not found" };

  const nonce = randomBytes(16).toString("base64");
  return {
    status: 200,
    headers: {
      "content-type": type,
      "content-security-policy": contentPolicy(nonce, connect),
      "x-content-type-options": "nosniff",
      "referrer-policy": "no-referrer",
    },
    body: pathname === "/" ? bytes.toString().replaceAll("NONCE", nonce) : bytes,
  };
}
