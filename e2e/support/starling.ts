import { createServer, type Socket } from "node:net";
import { freePort, listen } from "./ports";

export interface StarlingServer {
  port: number;
  /** The items of a queue, oldest first. Add to it to publish. */
  queue(name: string): Buffer[];
  /** Replaces how answers are written, to split, delay or cut them. */
  write: (socket: Socket, answer: Buffer) => void;
  dropConnections(): void;
  stop(): Promise<void>;
}

/** As much of Starling as a reader meets: memcached's `get`, which pops, and `set`, which pushes. */
export async function startStarling(): Promise<StarlingServer> {
  const queues = new Map<string, Buffer[]>();
  const sockets = new Set<Socket>();

  /** Answers the first command in `input` if all of it has come, and gives the rest. */
  function obey(socket: Socket, input: string): string {
    const [line, verb, name = "", size] = /^(get|set) (\S+)(?: \d+ \d+ (\d+))?\r\n/.exec(input) ?? [];
    const end = (line?.length ?? 0) + (size ? Number(size) + 2 : 0);
    if (!line || input.length < end) return input;
    const answer = (text: string): void => starling.write(socket, Buffer.from(text, "latin1"));
    if (verb === "set") {
      starling.queue(name).push(Buffer.from(input.slice(line.length, end - 2), "latin1"));
      answer("STORED\r\n");
    } else {
      const item = starling.queue(name).shift();
      answer(item ? `VALUE ${name} 0 ${item.length}\r\n${item.toString("latin1")}\r\nEND\r\n` : "END\r\n");
    }
    return input.slice(end);
  }

  const server = createServer({ noDelay: true }, (socket) => {
    let input = "";
    sockets.add(socket);
    socket.on("error", () => {}).on("close", () => sockets.delete(socket));
    socket.on("data", (chunk: Buffer) => {
      input = obey(socket, input + chunk.toString("latin1"));
    });
  });
  const starling: StarlingServer = {
    port: await freePort(),
    queue: (name) => queues.get(name) ?? queues.set(name, []).get(name) ?? [],
    write: (socket, answer) => void socket.write(answer),
    dropConnections() {
      for (const socket of sockets) socket.destroy();
    },
    stop() {
      starling.dropConnections();
      return new Promise((resolve) => server.close(() => resolve()));
    },
  };
  await listen(server, starling.port);
  return starling;
}
