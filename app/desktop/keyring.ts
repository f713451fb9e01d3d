import { safeStorage } from "electron";
import type { Keyring } from "../../main/secrets/secrets";

/** Linux's `basic_text` store encrypts with a key that everyone knows, which is no keyring at all. */
function isRealKeyring(): boolean {
  const backend = process.platform === "linux" ? safeStorage.getSelectedStorageBackend?.() : undefined;
  return safeStorage.isEncryptionAvailable() && backend !== "basic_text";
}

/**
 * The system's keyring, if there is one. Ask once a window exists: before that, older Electrons crash on Linux.
 * Electron 45 deprecates these calls for asynchronous ones, which the Electron that the tests fall back on lacks.
 * Those can read what these have sealed, so moving to them needs no migration.
 */
export function systemKeyring(): Keyring | undefined {
  if (!isRealKeyring()) return undefined;
  return {
    seal: (secret) => safeStorage.encryptString(secret).toString("base64"),
    unseal: (sealed) => safeStorage.decryptString(Buffer.from(sealed, "base64")),
  };
}
