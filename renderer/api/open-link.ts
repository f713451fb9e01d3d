import { isDesktop, request } from "./client";

/** Opens an http(s) address in the person's browser, and no other kind anywhere. */
export async function openLink(url: string): Promise<void> {
  if (!/^https?:\/\//i.test(url)) return;
  if (isDesktop()) await request("desktop.openLink", { url });
  else window.open(url, "_blank", "noopener,noreferrer");
}
