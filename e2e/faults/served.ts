import { fork } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { WebSocket } from "ws";
import type { Reply } from "../../core/api/contract";
import { CLI } from "../cli/earshot";
import { until } from "../support/until";
import { type Ask, askThrough } from "./ask";

const METER = fileURLToPath(new URL("meter.cjs", import.meta.url));

/** Milliseconds of processor time on all threads, and bytes after a garbage collection. */
export interface Usage {
  cpu: number;
  heap: number;
  resident: number;
}

/** The built `earshot serve`, which is the whole product less its window, in a process of its own. */
export interface Served {
  /** Waits until it listens, and connects as its page would. Requests reject once it has ended. */
  connect(): Promise<Ask>;
  usage(): Promise<Usage>;
  end(signal?: NodeJS.Signals): Promise<void>;
}

async function openSocket(address: URL): Promise<Ask> {
  const token = address.hash.replace("#token=", "");
  const socket = new WebSocket(`ws://${address.host}/api`, ["earshot", token], { origin: address.origin });
  const waiting = new Map<number, (reply: Reply) => void>();
  const ended: Reply = { ok: false, error: "Earshot has ended." };
  let lastId = 0;
  socket.on("message", (data: Buffer) => {
    // Events are not needed here, and parsing them would take processor time from what is measured.
    if (data.toString("latin1", 0, 8) === '{"event"') return;
    const { id, reply } = JSON.parse(data.toString());
    waiting.get(id)?.(reply);
    waiting.delete(id);
  });
  socket.on("close", () => {
    for (const answer of waiting.values()) answer(ended);
  });
  await once(socket, "open");
  socket.on("error", () => {});
  return askThrough(async (name, input) => {
    if (socket.readyState !== WebSocket.OPEN) return ended;
    socket.send(JSON.stringify({ id: ++lastId, name, input }));
    return new Promise((resolve) => waiting.set(lastId, resolve));
  });
}

export function startServed(home: string): Served {
  if (!existsSync(CLI)) throw new Error("This needs the build: run `npm run build` first.");
  const child = fork(CLI, ["serve", "--port", "0"], {
    execArgv: ["--expose-gc", "--require", METER],
    env: { ...process.env, EARSHOT_HOME: home },
    silent: true,
  });
  const ended = once(child, "exit");
  let printed = "";
  for (const output of [child.stdout, child.stderr]) {
    output?.on("data", (text) => {
      printed += text;
    });
  }

  function address(): string | undefined {
    if (child.exitCode !== null) throw new Error(`Earshot did not start:\n${printed}`);
    return /^Open (\S+)\n/m.exec(printed)?.[1];
  }

  return {
    connect: async () => openSocket(new URL(await until(address, "Earshot to listen", 60_000))),
    async usage() {
      child.send("usage");
      return (await once(child, "message"))[0];
    },
    async end(signal = "SIGTERM") {
      child.kill(signal);
      await ended;
    },
  };
}
