import { createServer } from "node:https";
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test } from "vitest";
import { NO_GRANTS } from "../../core/outside";
import { createOutside } from "../../main/outside/create-outside";
import { createCertificates } from "../support/certificates";
import { freePort, listen } from "../support/ports";
import { until } from "../support/until";
import { startWebServer, type WebHandler } from "../support/web-server";

const options = { grants: () => ({ ...NO_GRANTS, net: true }), secret: () => undefined };
const outside = createOutside(options);
const get = (url: string, headers = {}) => outside.http({ method: "GET", url, headers });

async function serve(handle: WebHandler) {
  const server = await startWebServer(handle);
  onTestFinished(server.stop);
  return server;
}

describe("a request", () => {
  test("carries its method, headers and body, and an error status is a reply", async () => {
    const server = await serve((response) => response.writeHead(418, { "X-Pot": "tea" }).end("no coffee"));
    const reply = await outside.http({
      method: "put",
      url: `${server.url}/pot`,
      headers: { "X-By": "Zoë ☕" },
      body: "é",
    });
    expect(reply).toMatchObject({ status: 418, headers: { "x-pot": "tea" }, text: "no coffee" });
    expect(server.requests).toMatchObject([{ method: "PUT", path: "/pot", body: "é" }]);
    expect(Buffer.from(String(server.requests[0]?.headers["x-by"]), "latin1").toString()).toBe("Zoë ☕");
  });

  test("is not made without the grant, and the refusal says how to give it", async () => {
    const server = await serve((response) => response.end());
    const ungranted = createOutside({ ...options, grants: () => NO_GRANTS });
    const refusal = /Permissions.*--allow-net/;
    await expect(ungranted.http({ method: "GET", url: server.url, headers: {} })).rejects.toThrow(refusal);
    await expect(ungranted.feed(server.url)).rejects.toThrow(refusal);
    expect(server.requests).toEqual([]);
  });

  test("refuses other kinds of address, and a header that would start another", async () => {
    const server = await serve((response) => response.end());
    await expect(get("file:///notes.txt")).rejects.toThrow(/not a web address/);
    await expect(get(server.url, { "X-By": "ann\r\nX-Admin: yes" })).rejects.toThrow(/line break/);
    expect(server.requests).toEqual([]);
  });

  test("names the server that it cannot reach, but not the rest of the address", async () => {
    const port = await freePort();
    const error = await get(`http://127.0.0.1:${port}/?key=hunter2`).catch(String);
    expect(error).toContain(`127.0.0.1:${port} refused`);
    expect(error).not.toContain("hunter2");
  });

  test("does not trust an unknown certificate", async () => {
    const server = createServer(createCertificates().localhost, (_, response) => response.end());
    const port = await freePort();
    await listen(server, port);
    onTestFinished(() => void server.close());
    await expect(get(`https://127.0.0.1:${port}`)).rejects.toThrow(/certificate .* not trusted/);
  });
});

describe("a reply", () => {
  test.each([
    ["gzip", gzipSync],
    ["br", brotliCompressSync],
    ["deflate", deflateSync],
    ["deflate", deflateRawSync],
  ])("is unpacked from %s and read in its declared encoding", async (encoding, pack) => {
    const headers = { "content-encoding": encoding, "content-type": "text/plain; charset=koi8-r" };
    const server = await serve((response) => response.writeHead(200, headers).end(pack(Buffer.from([0xc4, 0xc1]))));
    expect((await get(server.url)).text).toBe("да");
  });

  test("may be exactly as large as the limit, and no larger", async () => {
    const server = await serve((response, { path }) => response.end("a".repeat(Number(path.slice(1)))));
    expect((await get(`${server.url}/5000000`)).text).toHaveLength(5_000_000);
    await expect(get(`${server.url}/5000001`)).rejects.toThrow("limit of 5 MB");
  });

  test("that never ends is broken off at the limit", async () => {
    let closed = false;
    const server = await serve((response) => {
      response.on("close", () => (closed = true)).write("a".repeat(11_000_000));
    });
    await expect(outside.feed(server.url)).rejects.toThrow("limit of 10 MB");
    await until(() => closed);
  });

  test("cannot swell past the limit by being compressed", async () => {
    const bomb = gzipSync(Buffer.alloc(20_000_000));
    const server = await serve((response) => response.writeHead(200, { "content-encoding": "gzip" }).end(bomb));
    await expect(get(server.url)).rejects.toThrow("limit of 5 MB");
  });

  test("that is cut short is an error", async () => {
    const server = await serve((response) => response.write("half", () => response.destroy()));
    await expect(get(server.url)).rejects.toThrow(/closed the connection/);
  });

  test("that stalls is given up at the time limit, or when the bot stops", async () => {
    const server = await serve((response) => response.write("wait"));
    const request = { method: "GET", url: server.url, headers: {} };
    await expect(createOutside({ ...options, timeLimit: 1000 }).http(request)).rejects.toThrow("limit of 1 second");
    const stoppable = createOutside(options);
    const reply = stoppable.http(request);
    stoppable.stop();
    await expect(reply).rejects.toThrow("The bot was stopped.");
  });
});

describe("a redirect", () => {
  const credentials = { Authorization: "Bearer t", "X-Api-Key": "k", Cookie: "c=1", Accept: "text/plain" };

  test("keeps credentials within a site and drops them on the way to another", async () => {
    const other = await serve((response) => response.end("there"));
    const home = await serve((response, { path }) =>
      response.writeHead(302, { location: path === "/" ? "/next" : other.url }).end(),
    );
    expect((await get(home.url.replace("//", "//ann:pw@"), credentials)).text).toBe("there");
    expect(home.requests[1]?.headers).toMatchObject({ authorization: "Bearer t", "x-api-key": "k", cookie: "c=1" });
    const names = Object.keys(other.requests[0]?.headers ?? {});
    expect(names.sort()).toEqual(["accept", "accept-encoding", "connection", "host", "user-agent"]);
  });

  test("repeats a POST only for 307, and never to another site", async () => {
    const other = await serve((response) => response.end());
    const home = await serve((response, { path }) => {
      const [, status, where] = path.split("/");
      response.writeHead(Number(status), { location: where ? other.url : "/200" }).end();
    });
    const post = (path: string) => outside.http({ method: "POST", url: home.url + path, headers: {}, body: "pw" });
    await post("/303");
    await post("/307");
    expect(home.requests.filter(({ path }) => path === "/200")).toMatchObject([
      { method: "GET", body: "" },
      { method: "POST", body: "pw" },
    ]);
    await expect(post("/307/away")).rejects.toThrow(/not passed to another site/);
    expect(other.requests).toEqual([]);
  });

  test("is not followed in circles, nor to a file", async () => {
    const server = await serve((response, { path }) =>
      response.writeHead(301, { location: path === "/file" ? "file:///notes.txt" : "/" }).end(),
    );
    await expect(get(server.url)).rejects.toThrow("redirected more than 10 times");
    await expect(get(`${server.url}/file`)).rejects.toThrow(/not a web address/);
  });
});

test("a feed whose bytes are the same is unchanged, though its server sends no ETag", async () => {
  const server = await serve((response, { path }) =>
    response.end(`<rss><channel><title>${path}</title></channel></rss>`),
  );
  const first = await outside.feed(server.url);
  const known = first.kind === "items" ? first.validators : {};
  expect(await outside.feed(server.url, known)).toEqual({ kind: "unchanged" });
  expect(await outside.feed(`${server.url}/new`, known)).toMatchObject({ kind: "items", title: "/new" });
});

test("a feed that is slow to read is given up at the time limit", async () => {
  const feed = `<rss><channel><item><author>${"(a ".repeat(600_000)}</author></item></channel></rss>`;
  const server = await serve((response) => response.end(feed));
  await expect(createOutside({ ...options, timeLimit: 3000 }).feed(server.url)).rejects.toThrow("limit of 3 seconds");
});

test("a large feed is read whole, and a large page is refused as plainly as a small one", async () => {
  const items = Array.from({ length: 5000 }, (_, n) => `<item><title>Post ${n}</title><guid>id-${n}</guid></item>`);
  const server = await serve((response, { path }) =>
    response.end(path === "/page" ? `<html>${items.join("")}` : `<rss><channel>${items.join("")}</channel></rss>`),
  );
  const patient = createOutside({ ...options, timeLimit: 60_000 });
  const reply = await patient.feed(server.url);
  expect(reply.kind === "items" && [reply.items.length, reply.items.at(-1)?.title]).toEqual([5000, "Post 4999"]);
  await expect(patient.feed(`${server.url}/page`)).rejects.toThrow("a web page, not a feed");
});
