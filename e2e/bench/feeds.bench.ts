import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { isDeepStrictEqual } from "node:util";
import { NO_GRANTS } from "../../core/outside";
import { createOutside } from "../../main/outside/create-outside";
import { startWebServer } from "../support/web-server";

const data = process.argv[2];
const outside = createOutside({ grants: () => ({ ...NO_GRANTS, net: true }), secret: () => undefined });

async function titlesOf(feed: Buffer): Promise<string[]> {
  const server = await startWebServer((response) => response.end(feed));
  try {
    const reply = await outside.feed(server.url);
    return reply.kind === "items" ? reply.items.map(({ title }) => title) : [];
  } finally {
    await server.stop();
  }
}

async function checkRealFeeds(folder: string): Promise<void> {
  const expected = Object.entries<string[]>(JSON.parse(readFileSync(join(folder, "feed-titles.json"), "utf8")));
  let right = 0;
  for (const [file, titles] of expected) {
    const found = await titlesOf(readFileSync(join(folder, "feeds", file))).catch(String);
    if (isDeepStrictEqual(found, titles)) right++;
    else console.log(`${file}: expected ${JSON.stringify(titles)}, found ${JSON.stringify(found)}`);
  }
  console.log(`Real feeds that give exactly their titles, in order: ${right} of ${expected.length}`);
  if (right < expected.length) process.exitCode = 1;
}

async function timeFeedOf(bytes: number): Promise<void> {
  const summary = "&lt;p&gt;Soup of the day, with &lt;b&gt;bread&lt;/b&gt;.&lt;/p&gt;".repeat(12);
  const item = (n: number): string =>
    `<item><title>Post ${n}</title><link>/${n}</link><description>${summary}</description></item>`;
  const items = Array.from({ length: bytes / item(bytes).length }, (_, n) => item(n));
  const feed = Buffer.from(`<rss><channel>${items.join("")}</channel></rss>`);
  const delay = monitorEventLoopDelay();
  const before = process.cpuUsage();
  delay.enable();
  const { length } = await titlesOf(feed);
  await new Promise((resolve) => setTimeout(resolve, 20));
  delay.disable();
  const { user, system } = process.cpuUsage(before);
  const figures = `${Math.round((user + system) / 1000)} ms of CPU, longest pause ${Math.round(delay.max / 1e6)} ms`;
  console.log(`A feed of ${Math.round(feed.length / 1000)} kB and ${length} items: ${figures}`);
}

if (data && existsSync(join(data, "feed-titles.json"))) await checkRealFeeds(data);
else console.log("The real feeds were not checked: pass --data with a folder that has feeds/ and feed-titles.json.");
for (const bytes of [15_000, 200_000, 9_900_000]) await timeFeedOf(bytes);
