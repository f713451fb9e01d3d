import { expect, test } from "vitest";
import { createDoor } from "./door";

const knows = (options: { host: string; origin?: string }, host?: string) => createDoor(options).knowsHost({ host });

test("on loopback, knows only this computer's own names", () => {
  for (const host of ["localhost:1", "LOCALHOST", "127.0.0.1:7370", "[::1]:7370"])
    expect(knows({ host: "127.0.0.1" }, host)).toBe(true);
  for (const host of [undefined, "", "localhost.example.org", "a@localhost", "localhost:1/x", "192.0.2.1"])
    expect(knows({ host: "127.0.0.1" }, host)).toBe(false);
});

test("on every interface, knows numeric addresses but still no stranger's name", () => {
  expect(knows({ host: "0.0.0.0" }, "192.0.2.1:7370")).toBe(true);
  expect(knows({ host: "0.0.0.0" }, "example.org:7370")).toBe(false);
});

test("behind a proxy, takes that origin whether or not the proxy passes the name on", () => {
  const origin = "https://bots.example.org";
  const door = createDoor({ host: "127.0.0.1", origin });
  const headers = { origin, "sec-websocket-protocol": `earshot, ${door.token}` };
  expect(door.refusalOf({ ...headers, host: "bots.example.org" })).toBeUndefined();
  expect(door.refusalOf({ ...headers, host: "127.0.0.1:7370" })).toBeUndefined();
  expect(door.refusalOf({ ...headers, host: "127.0.0.1:7370", origin: "https://example.org" })).toBe(403);
  expect(door.refusalOf({ ...headers, host: "bots.example.org", "sec-websocket-protocol": "é".repeat(48) })).toBe(401);
});
