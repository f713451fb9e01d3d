import { spawn } from "node:child_process";
import { chownSync, closeSync, openSync, readdirSync, readFileSync } from "node:fs";
import type { Socket } from "node:net";
import { join } from "node:path";
import { findProgram } from "./installed";
import { isListening } from "./ports";
import type { TemporaryFolder } from "./temporary-folder";
import { until } from "./until";

/** One program of a test server. */
export interface Program {
  name: string;
  args: string[];
  /** It is ready once it listens on all of these… */
  ports?: number[];
  /** …and has printed this. */
  says?: string;
}

export interface TestServer {
  folder: string;
  /** What it has printed since it last started. */
  log(): string;
  /** Shuts it down but keeps its data, until `restart()`. */
  halt(): Promise<void>;
  /** Starts it again, running or halted, on the same ports and with the same data. */
  restart(): Promise<void>;
  /** Ends it and removes its folder. */
  stop(): Promise<void>;
}

type Signal = "TERM" | "KILL";

// Passes on the signals named on its input. That input ends when the test process does, however that dies.
const SUPERVISOR = `
ulimit -c 0
exec 3<&0
"$@" </dev/null 3<&- &
server=$!
{ while read -r signal; do kill -s "$signal" $server; done; kill -s KILL $server; } <&3 &
watcher=$!
wait $server
kill $watcher`;

const NOBODY = 65534;
const SHUTDOWN_PATIENCE = 10_000;

const isRoot = (): boolean => process.getuid?.() === 0;
const logPath = (folder: string, program: Program): string => join(folder, `${program.name}.out`);

/** Each of the servers objects to being root in a way of its own, so root runs them as nobody. */
export function handOver(folder: string): void {
  if (!isRoot()) return;
  const entries = readdirSync(folder, { recursive: true, encoding: "utf8" });
  for (const entry of ["", ...entries]) {
    try {
      chownSync(join(folder, entry), NOBODY, NOBODY);
    } catch (error) {
      // A running server's scratch files come and go.
      if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
    }
  }
}

async function launch(folder: string, program: Program): Promise<(signal: Signal) => Promise<void>> {
  const path = findProgram(program.name);
  if (!path) throw new Error(`${program.name} is not installed.`);
  const output = openSync(logPath(folder, program), "w");
  const child = spawn("/bin/sh", ["-c", SUPERVISOR, "sh", path, ...program.args], {
    cwd: folder,
    detached: true,
    stdio: ["pipe", output, output],
    ...(isRoot() && { uid: NOBODY, gid: NOBODY }),
  });
  closeSync(output);
  child.unref();
  const input = child.stdin as Socket;
  input.on("error", () => {}).unref();

  const printed = (): string => readFileSync(logPath(folder, program), "utf8");
  const ended = (): boolean => child.exitCode !== null || child.signalCode !== null;
  async function end(signal: Signal): Promise<void> {
    input.write(`${signal}\n`);
    await until(ended, `${program.name} to end`, SHUTDOWN_PATIENCE).catch(() => input.write("KILL\n"));
    await until(ended, `${program.name} to be killed`);
  }
  async function ready(): Promise<boolean> {
    if (ended()) throw new Error(`${program.name} did not start:\n${printed()}`);
    if (!printed().includes(program.says ?? "")) return false;
    return (await Promise.all((program.ports ?? []).map(isListening))).every(Boolean);
  }

  try {
    await until(ready, () => `${program.name} to be ready:\n${printed()}`, 60_000);
  } catch (error) {
    await end("KILL");
    throw error;
  }
  return end;
}

/** Starts the programs in order, each once the one before is ready. None outlives this process. */
export async function startServer(folder: TemporaryFolder, programs: Program[]): Promise<TestServer> {
  const running: Array<(signal: Signal) => Promise<void>> = [];
  async function endAll(signal: Signal): Promise<void> {
    for (const end of running.splice(0).reverse()) await end(signal);
  }
  const server: TestServer = {
    folder: folder.path,
    log: () => programs.map((program) => readFileSync(logPath(folder.path, program), "utf8")).join("\n"),
    halt: () => endAll("TERM"),
    async restart() {
      await server.halt();
      handOver(folder.path);
      for (const program of programs) running.push(await launch(folder.path, program));
    },
    async stop() {
      await endAll("KILL");
      folder.remove();
    },
  };
  try {
    await server.restart();
  } catch (error) {
    await server.stop();
    throw error;
  }
  return server;
}
