import tls from "node:tls";

/** Node's own list, and the operating system's where Node can read that (22.15 and later). */
export function systemAuthorities(): string[] | undefined {
  const { getCACertificates } = tls as { getCACertificates?: (kind: string) => string[] };
  return getCACertificates && [...getCACertificates("default"), ...getCACertificates("system")];
}

let shared: tls.SecureContext | undefined;

/** Made once, since reading some hundred certificates would hold up every request. */
export function usualTrust(): tls.SecureContext {
  shared ??= tls.createSecureContext({ ca: systemAuthorities() });
  return shared;
}
