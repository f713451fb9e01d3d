import { chmodSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "vite";
import { ROOT } from "./project.js";

/** @type {import("vite").InlineConfig} */
const shared = { configFile: false, logLevel: "warn", root: ROOT };

/**
 * Bundles for Node, all but the native SQLite library, so that the result needs no other package.
 * @param {string} folder
 * @param {Record<string, string>} input
 * @returns {Promise<unknown>}
 */
function buildForNode(folder, input) {
  return build({
    ...shared,
    ssr: { noExternal: true, external: ["electron", "libsql", "bufferutil", "utf-8-validate"] },
    build: {
      ssr: true,
      target: "node18",
      outDir: join(ROOT, "out", folder),
      rolldownOptions: {
        input,
        output: { format: "cjs", entryFileNames: "[name].cjs", chunkFileNames: "[name]-[hash].cjs" },
      },
    },
  });
}

const workers = readdirSync(join(ROOT, "main"), { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".worker.ts"))
  .map((file) => [basename(file, ".ts"), join("main", file)]);

await buildForNode("node", { desktop: "app/desktop/main.ts", cli: "app/cli/main.ts", ...Object.fromEntries(workers) });
chmodSync(join(ROOT, "out/node/cli.cjs"), 0o755);
// A sandboxed preload script cannot load other files, so it shares no chunks.
await buildForNode("preload", { preload: "app/desktop/preload.ts" });
await build({
  ...shared,
  root: join(ROOT, "renderer"),
  html: { cspNonce: "NONCE" },
  build: {
    target: "chrome114",
    outDir: join(ROOT, "out/renderer"),
    emptyOutDir: true,
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 4000,
    reportCompressedSize: false,
    // Libraries mark their modules "use client", which means nothing here.
    rolldownOptions: {
      onLog: (level, log, show) => (log.code === "MODULE_LEVEL_DIRECTIVE" ? undefined : show(level, log)),
    },
  },
});
