import { once } from "node:events";
import { isLoopback } from "../../core/outside";
import { createApi } from "../../main/api/api";
import { lendSecrets } from "../../main/headless/lend-secrets";
import { dataFolder } from "../../main/host/data-folder";
import { type Host, openHost } from "../../main/host/host";
import { shipped } from "../files";
import { pageFile } from "../page";
import { type ServeOptions, serveEditor } from "../serve/server";
import { type ExitCode, interruption, print, warn } from "./terminal";

/** Nobody may have the page open, so trouble is printed too. */
function printTrouble({ events, notices }: Host): void {
  let latest = 0;
  function printNotices(): void {
    for (const { id, text } of notices.list()) {
      if (id > latest) warn(text);
      latest = Math.max(latest, id);
    }
  }
  printNotices();
  events.listen((event) => {
    if (event.kind === "alert") warn(`${event.title}. ${event.text}`);
    if (event.kind === "changed" && event.topic === "notices") printNotices();
  });
}

export async function serve(options: ServeOptions): Promise<ExitCode> {
  const interrupted = once(interruption(), "abort");
  if ((await pageFile("/")).status !== 200)
    throw new Error("This copy of Earshot runs bots, but has no editor to serve.");
  const host = await openHost({ home: dataFolder(), starters: shipped("assets/starters") });
  try {
    printTrouble(host);
    for (const bot of host.bots.all()) lendSecrets(bot, process.env);
    const server = await serveEditor(createApi(host), options);
    if (!isLoopback(options.host))
      warn("Other computers can reach this port, and nothing on it is encrypted. Use an SSH tunnel or an HTTPS proxy.");
    print(`Open ${server.address}`);
    print(`Whoever has that address can edit and run the bots in ${host.home}. Ctrl+C stops them.`);
    await Promise.race([interrupted, host.bots.resume().then(() => interrupted)]);
    await server.stop();
  } finally {
    await host.stop();
  }
  return 0;
}
