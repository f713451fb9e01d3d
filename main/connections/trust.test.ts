import { X509Certificate } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { rootCertificates } from "node:tls";
import { afterAll, expect, test } from "vitest";
import { socketFailure } from "./dial";
import { readPem } from "./trust";

const folder = mkdtempSync(join(tmpdir(), "earshot-trust-"));
const path = join(folder, "ca.crt");
const [pem] = rootCertificates;
afterAll(() => rmSync(folder, { recursive: true }));

test.each([
  ["a byte-order mark and CRLF", `\uFEFF${pem.replaceAll("\n", "\r\n")}`],
  ["UTF-16", Buffer.from(`\uFEFF${pem}`, "utf16le")],
  ["binary", new X509Certificate(pem).raw],
])("a certificate saved with %s is read", (_, content) => {
  writeFileSync(path, content);
  expect(new X509Certificate(readPem(path, "authority")).raw).toEqual(new X509Certificate(pem).raw);
});

test("another kind of file is named as the cause", () => {
  writeFileSync(path, "hello");
  expect(() => readPem(path, "authority")).toThrow("is not a PEM file");
});

test("a name that is not found fails the look-up, whichever step was under way", () => {
  const failure = socketFailure({ code: "ENOTFOUND" }, "irc.example.org:6697", "connect");
  expect(failure).toMatchObject({
    step: "lookup",
    final: false,
    reason: expect.stringContaining("irc.example.org was"),
  });
});
