import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { connect } from "node:net";
import { describe, expect, it, onTestFinished } from "vitest";
import { startInspircd } from "../support/inspircd";
import { has } from "../support/installed";
import { startNgircd } from "../support/ngircd";
import { isListening, LOOPBACK } from "../support/ports";
import { startProxy } from "../support/proxy";
import { until } from "../support/until";

function dial(port: number, ...lines: string[]) {
  let text = "";
  const socket = connect(port, LOOPBACK).on("error", () => {});
  socket.on("data", (chunk) => {
    text += chunk;
  });
  const send = (line: string) => socket.write(`${line}\r\n`);
  for (const line of lines) send(line);
  onTestFinished(() => void socket.destroy());
  return {
    socket,
    send,
    text: () => text,
    hears: (part: string) =>
      until(
        () => text.includes(part),
        () => text,
      ),
  };
}

describe.skipIf(!has("ngircd"))("test servers", () => {
  it("go, with their folders, when the test process is killed", async () => {
    const script = `import("./e2e/support/ngircd.ts").then(async ({ startNgircd }) => {
      console.log(JSON.stringify(await startNgircd()));
      setInterval(() => {}, 1000);
    })`;
    const child = spawn(process.execPath, ["--import", "tsx", "-e", script], { stdio: ["ignore", "pipe", "inherit"] });
    onTestFinished(() => void child.kill());
    const { port, folder } = JSON.parse(String(await once(child.stdout, "data")));
    expect(await isListening(port)).toBe(true);
    child.kill("SIGKILL");
    await until(async () => !(await isListening(port)) && !existsSync(folder));
  });

  it("can be reached through a proxy that swallows, cuts and refuses", async () => {
    const server = await startNgircd({ password: "open" });
    const proxy = await startProxy(server.port);
    onTestFinished(() => proxy.stop().then(server.stop));
    const ann = dial(proxy.port, "PASS open", "NICK ann", "USER ann 0 * :Ann");
    await ann.hears(" 376 ");
    proxy.swallow("down");
    ann.send("PING lost");
    await until(() => proxy.swallowed > 0);
    proxy.refuse();
    proxy.cut();
    await until(() => ann.socket.destroyed);
    expect(ann.text()).not.toContain("lost");
    expect(await isListening(proxy.port)).toBe(false);
    await proxy.restore();
    proxy.delay(20);
    await dial(proxy.port, "PASS wrong", "NICK bob", "USER bob 0 * :Bob").hears("Bad password");
  });
});

describe.skipIf(!has("inspircd", "anope"))("InspIRCd with Anope", () => {
  it("keeps its accounts across a restart", async () => {
    const server = await startInspircd({ anope: true });
    onTestFinished(server.stop);
    const before = dial(server.port, "NICK ann", "USER ann 0 * :Ann");
    await before.hears("WHOX");
    expect(before.text()).toContain("MONITOR");
    before.send("PRIVMSG NickServ :REGISTER s3cret-pw");
    await before.hears(" 900 ");
    await server.restart();
    const after = dial(server.port, "NICK ann", "USER ann 0 * :Ann");
    await after.hears(" 001 ");
    after.send("PRIVMSG NickServ :IDENTIFY s3cret-pw");
    await after.hears(" 900 ");
  });
});
