import { create } from "zustand";
import type { ImportOptions, ImportReport } from "../../core/log/import/types";
import { request } from "../api/client";
import { goTo } from "../stores/navigation";
import { runJob } from "./jobs";

const PIECE = 384 * 1024;
/** How much of a file's progress is its way to the host. */
const UPLOAD_SHARE = 0.1;

/** The files that wait for the Log screen to import them. Each choice has a number of its own. */
export const useLogFiles = create<{ files: File[]; choice: number }>(() => ({ files: [], choice: 0 }));

/** Offers chat logs for import into the open bot. */
export function startLogImport(files: File[]): void {
  if (files.length === 0) return;
  useLogFiles.setState(({ choice }) => ({ files, choice: choice + 1 }));
  goTo("log");
}

export function endLogImport(): void {
  useLogFiles.setState({ files: [] });
}

export function chooseLogFiles(): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: true });
  input.addEventListener("change", () => startLogImport([...(input.files ?? [])]));
  input.click();
}

function base64Of(piece: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(",")[1] ?? "");
    reader.onerror = () => reject(new Error("It could not be read. It may be a folder, or have changed just now."));
    reader.readAsDataURL(piece);
  });
}

export function importFile(
  bot: string,
  file: File,
  options: Omit<ImportOptions, "name">,
  signal: AbortSignal,
  onProgress: (done: number) => void,
): Promise<ImportReport> {
  const { size } = file;
  const name = file.webkitRelativePath || file.name;

  async function send(job: string): Promise<ImportReport> {
    for (let at = 0; at === 0 || at < size; at += PIECE) {
      await request("log.upload", { job, name, size, at, base64: await base64Of(file.slice(at, at + PIECE)) });
      signal.throwIfAborted();
      onProgress((UPLOAD_SHARE * at) / (size || 1));
    }
    return request("log.import", { bot, job, options: { ...options, name } });
  }

  return runJob(signal, send, (done) => onProgress(UPLOAD_SHARE + (1 - UPLOAD_SHARE) * done));
}
