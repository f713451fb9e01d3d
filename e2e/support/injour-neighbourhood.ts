import { execFileSync } from "node:child_process";
import { networkInterfaces } from "node:os";
import { Bonjour } from "bonjour-service";
import multicastDns from "multicast-dns";
import { createOutside } from "../../main/outside/create-outside";
import { createScripts } from "../../main/scripts/sandbox";
import { previewSource } from "../../main/sources/run-sources";
import { LOOPBACK } from "./ports";
import { startWebServer, type WebServer } from "./web-server";

// A script for `unshare --net`: publishes Injour statuses in its own network, and prints what a source hears there.
if (Object.keys(networkInterfaces()).length > 0) throw new Error("This runs only in a new, empty network namespace.");

const outside = createOutside({ grants: () => ({ net: true, run: false, read: [] }), secret: () => undefined });
const offline = await outside.discover("injour").catch((error: Error) => error.message);

execFileSync("ip", ["link", "set", "lo", "up", "multicast", "on"]);
execFileSync("ip", ["route", "add", "224.0.0.0/4", "dev", "lo", "src", LOOPBACK]);

const serve = (status: string): Promise<WebServer> =>
  startWebServer((response, { path }) => response.end(path === "/?number=1" ? `${status}\n` : ""));

const bonjour = new Bonjour();
for (const [name, type, status] of [
  ["ann", "injour", "[20-Dec-2020 09:15 AM] a cup of tea"],
  ["printer", "http", "[20-Dec-2020 09:20 AM] out of paper"],
] as const) {
  const { port } = await serve(status);
  await new Promise((resolve) =>
    bonjour.publish({ name, type, port, host: "desk.local", probe: false }).on("up", resolve),
  );
}

// A responder that gives only the record that it was asked for.
const instance = "Zoë B._injour._tcp.local";
const { port } = await serve("[20-Dec-2020 01:05 PM] at lunch");
const terse = multicastDns().on("query", ({ questions: [question] }) => {
  const { name = "", type } = question ?? {};
  if (type === "PTR") terse.respond([{ name: "_injour._tcp.local", type, ttl: 120, data: instance }]);
  if (type === "SRV" && name === instance) terse.respond([{ name, type, ttl: 120, data: { port, target: "z.local" } }]);
  if (type === "A" && name === "z.local") terse.respond([{ name, type, ttl: 120, data: LOOPBACK }]);
});

const ports = { outside, scripts: await createScripts() };
let heard = await previewSource({ injour: true }, ports);
// A search lasts a second, which a busy machine can miss; a running source would look again too.
for (let tries = 0; tries < 10 && heard.length < 2; tries++) heard = await previewSource({ injour: true }, ports);
console.log(JSON.stringify({ offline, heard }));
process.exit(0);
