import { expect, test } from "vitest";
import type { Bot } from "../bot/schema";
import { wantsOf } from "./wants";

const wants = (bot: Partial<Bot>) => wantsOf({ listeners: [], ...bot }).map(({ by, wanted }) => [by, wanted]);

test("says which listener wants what, in nested steps too", () => {
  const steps = [
    { http: { url: "https://example.org/a", headers: { "x-key": "{{ secrets.key }}" } } },
    { if: { test: "x", else: [{ run: { program: "df" } }, { read: { folder: "notes", file: "a" } }] } },
  ];
  expect(wants({ listeners: [{ id: "quiet" }, { id: "busy", do: steps as never }] })).toEqual([
    ["busy", { grant: "net", host: "example.org" }],
    ["busy", { grant: "run", program: "df" }],
    ["busy", { grant: "read", folder: "notes" }],
    ["busy", { secret: "key" }],
  ]);
});

test("a source shows its site or its whole command", () => {
  const sources = { news: { feed: "https://example.org/f" }, disk: { program: "df", args: ["-h"] } } as Bot["sources"];
  expect(wants({ sources })).toEqual([
    ["source news", { grant: "net", host: "example.org" }],
    ["source disk", { grant: "run", program: "df -h" }],
  ]);
});

test("queues and the webhook want the network only beyond this computer", () => {
  expect(wants({ queues: { near: { name: "a" }, far: { host: "example.org" } }, webhook: { enabled: true } })).toEqual([
    ["queue far", { grant: "net", host: "example.org" }],
    ["the webhook", { secret: "webhook" }],
  ]);
  expect(wants({ webhook: { host: "0.0.0.0" } })).toEqual([]);
});
