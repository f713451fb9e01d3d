import { LIMITS } from "../../core/limits";
import { isDesktop, request } from "../api/client";

/** A file that was chosen, dropped or opened. Only on the desktop can its path be known. */
export interface Incoming {
  name: string;
  path?: string;
  /** As base64. Rejects in plain words. */
  bytes(): Promise<string>;
}

export function base64Of(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^data:([^,]*,)?/, ""));
    reader.onerror = () => reject(new Error("That cannot be read. It may be a folder, or it may have been moved."));
    reader.readAsDataURL(blob);
  });
}

export function fromFile(file: File): Incoming {
  return {
    name: file.name,
    async bytes() {
      if (file.size <= LIMITS.botFileBytes) return base64Of(file);
      throw new Error(`${file.name} is larger than the limit of ${LIMITS.botFileBytes / 1e6} MB.`);
    },
  };
}

export function fileNameOf(path: string): string {
  return path.replace(/^.*[\\/]/, "");
}

export function fromPath(path: string): Incoming {
  return { name: fileNameOf(path), path, bytes: () => request("files.load", { path }) };
}

/** A page may show its own chooser only after a click in it, which a native menu is not. */
export async function chooseFile(): Promise<Incoming | undefined> {
  if (isDesktop()) {
    const path = await request("desktop.choose", { kind: "file" });
    return path ? fromPath(path) : undefined;
  }
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement("input"), { type: "file" });
    input.addEventListener("change", () => resolve(input.files?.[0] && fromFile(input.files[0])));
    input.addEventListener("cancel", () => resolve(undefined));
    input.click();
  });
}
