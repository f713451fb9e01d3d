import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { app } from "electron";

const BOT_FILE = /\.(ya?ml|json)$/i;

/** Electron's own switches and the app's folder stand among the arguments. A file manager may pass a URL. */
function botFilesIn(argv: string[], folder: string): string[] {
  return argv
    .slice(1)
    .filter((argument) => !argument.startsWith("-") && BOT_FILE.test(argument))
    .map((argument) => (argument.startsWith("file:///") ? fileURLToPath(argument) : resolve(folder, argument)));
}

/**
 * Gathers the files that the system asks Earshot to open. Call it before the app is ready, since macOS asks that
 * early, and call what it returns once there is somewhere to hand them to.
 */
export function gatherOpenedFiles(): (open: (paths: string[]) => void) => void {
  const waiting = botFilesIn(process.argv, process.cwd());
  let handOver: ((paths: string[]) => void) | undefined;

  function add(paths: string[]): void {
    waiting.push(...paths);
    if (waiting.length > 0) handOver?.(waiting.splice(0));
  }

  app.on("second-instance", (_, argv, folder) => add(botFilesIn(argv, folder)));
  app.on("open-file", (event, path) => {
    event.preventDefault();
    add([path]);
  });
  return (open) => {
    handOver = open;
    add([]);
  };
}
