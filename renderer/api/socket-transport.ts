import type { Reply, Transport } from "../../core/api/contract";

const RETRY = 2000;
const LOST: Reply = {
  ok: false,
  error: "The link to “earshot serve” is down. If it was started anew, open its new address.",
};

/** The token arrives after the # of the address, so no server logs it. It is moved out of sight, into this tab. */
function takeToken(): string {
  const given = new URLSearchParams(location.hash.slice(1)).get("token");
  if (given) {
    sessionStorage.setItem("token", given);
    history.replaceState(null, "", location.pathname);
  }
  return sessionStorage.getItem("token") ?? "";
}

function openSocket(): WebSocket {
  const scheme = location.protocol === "https:" ? "wss" : "ws";
  return new WebSocket(`${scheme}://${location.host}/api`, ["earshot", takeToken()].filter(Boolean));
}

/** Whatever the page showed may be out of date by then, so it starts afresh. */
function reloadOnceBack(): void {
  const probe = openSocket();
  probe.onopen = () => location.reload();
  probe.onclose = () => setTimeout(reloadOnceBack, RETRY);
}

/** The API over a WebSocket: `{ id, name, input }` goes out, and `{ id, reply }` or `{ event }` comes in. */
export function socketTransport(onLost: () => void): Transport {
  const socket = openSocket();
  const listeners = new Set<(event: unknown) => void>();
  const waiting = new Map<number, (reply: Reply) => void>();
  let lastId = 0;
  const settled = new Promise((resolve) => {
    socket.addEventListener("open", resolve);
    socket.addEventListener("close", resolve);
  });

  socket.onmessage = ({ data }) => {
    const { id, reply, event } = JSON.parse(data);
    if (event) for (const listener of listeners) listener(event);
    waiting.get(id)?.(reply);
    waiting.delete(id);
  };
  socket.onclose = () => {
    for (const answer of waiting.values()) answer(LOST);
    onLost();
    setTimeout(reloadOnceBack, RETRY);
  };

  return {
    async request(name, input) {
      await settled;
      if (socket.readyState !== WebSocket.OPEN) return LOST;
      const id = ++lastId;
      socket.send(JSON.stringify({ id, name, input }));
      return new Promise((resolve) => waiting.set(id, resolve));
    },
    listen(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}
