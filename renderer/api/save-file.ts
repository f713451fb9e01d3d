import { isDesktop, request } from "./client";

/** Asks where to save on the desktop, and downloads in a browser. Gives the path or the name, unless cancelled. */
export async function saveFile(name: string, text: string): Promise<string | undefined> {
  if (isDesktop()) return request("desktop.save", { name, text });
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  URL.revokeObjectURL(href);
  return name;
}
