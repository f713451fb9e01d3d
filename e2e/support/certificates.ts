import { execFileSync } from "node:child_process";
import { X509Certificate } from "node:crypto";
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createTemporaryFolder } from "./temporary-folder";

export interface Certificate {
  certPath: string;
  keyPath: string;
  /** PEM. */
  cert: string;
  /** PEM. */
  key: string;
  /** SHA-256, as `AB:CD:…`. */
  fingerprint: string;
}

export interface Certificates {
  ca: Certificate;
  /** Signed by `ca` for `localhost` and `conference.localhost`. It names no IP address. */
  localhost: Certificate;
  /** Self-signed, for SASL EXTERNAL. */
  client: Certificate;
}

function issue(folder: string, file: string, name: string, more: string[] = []): Certificate {
  const certPath = join(folder, `${file}.crt`);
  const keyPath = join(folder, `${file}.key`);
  const newKey = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:prime256v1", "-nodes", "-keyout", keyPath];
  const request = ["req", "-x509", ...newKey, "-days", "30", "-subj", `/CN=${name}`, "-out", certPath, ...more];
  execFileSync("openssl", request, { stdio: "pipe" });
  chmodSync(keyPath, 0o644); // A server may run as another user.
  const cert = readFileSync(certPath, "utf8");
  const fingerprint = new X509Certificate(cert).fingerprint256;
  return { certPath, keyPath, cert, key: readFileSync(keyPath, "utf8"), fingerprint };
}

/** Throw-away certificates, by default in a folder that goes when this process does. */
export function createCertificates(folder = createTemporaryFolder("certificates").path): Certificates {
  const ca = issue(folder, "ca", "Earshot test CA");
  const localhost = issue(folder, "localhost", "localhost", [
    ...["-CA", ca.certPath, "-CAkey", ca.keyPath],
    ...["-addext", "basicConstraints=CA:FALSE"],
    ...["-addext", "subjectAltName=DNS:localhost,DNS:conference.localhost"],
  ]);
  return { ca, localhost, client: issue(folder, "client", "bot") };
}
