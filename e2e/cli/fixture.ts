import { once } from "node:events";
import { test as base } from "vitest";
import { WebSocket } from "ws";
import type { Reply } from "../../core/api/contract";
import { connectIrc, type IrcClient } from "../support/irc-client";
import { type IrcServer, startNgircd } from "../support/ngircd";
import { createInbox } from "../support/until";
import { createDesk, type Desk, type Started } from "./earshot";

/** `ann` is in #t on `irc`. A test gets only what it names. */
export const test = base.extend<{ desk: Desk; irc: IrcServer; ann: IrcClient }>({
  async desk({ task: _ }, use) {
    const desk = createDesk();
    await use(desk);
    await desk.clear();
  },
  async irc({ task: _ }, use) {
    const server = await startNgircd();
    await use(server);
    await server.stop();
  },
  async ann({ irc }, use) {
    const ann = await connectIrc({ port: irc.port, nick: "ann", channels: ["#t"] });
    await use(ann);
    await ann.quit();
  },
});

export interface Editor {
  origin: string;
  token: string;
  socket: WebSocket;
  request(name: string, input: object): Promise<unknown>;
}

/** Talks to a started `earshot serve` as its page does. */
export async function openEditor(serving: Started): Promise<Editor> {
  const { origin, hash } = new URL((await serving.says(/^Open http/)).slice("Open ".length));
  const token = hash.replace("#token=", "");
  const socket = new WebSocket(`${origin.replace("http", "ws")}/api`, ["earshot", token], { origin });
  const replies = createInbox<{ id?: number; reply: Reply }>();
  socket.on("message", (data) => replies.push(JSON.parse(String(data))));
  await once(socket, "open");
  let lastId = 0;
  return {
    origin,
    token,
    socket,
    async request(name, input) {
      const id = ++lastId;
      socket.send(JSON.stringify({ id, name, input }));
      const { reply } = await replies.next((message) => message.id === id);
      if (!reply.ok) throw new Error(reply.error);
      return reply.value;
    },
  };
}
