import tls from "node:tls";

/** Node's own list, and the operating system's where Node can read that (22.15 and later). */
export function systemAuthorities(): string[] | undefined {
  const { getCACertificates } = tls as { getCACertificates?: (kind: string) => string[] };
  return getCACertificates && [...getCACertificates("default"), ...getCACertificates("system")];
}
