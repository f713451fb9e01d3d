import { isDesktop, request } from "./client";

/** Opens an http(s) address in the person's browser, and no other kind anywhere. */
export async function openLink(url: string): Promise<void> {
  if (!/^https?:\/\//i.test(url)) return;
  if (isDesktop()) await request("desktop.openLink", { url });
  else window.open(url, "_blank", "noopener,noreferrer");
}

/** Sends the links that a library draws the same way. Returns the way to stop. */
export function followLinks(): () => void {
  function click(event: MouseEvent): void {
    const link = (event.target as Element).closest<HTMLAnchorElement>("a[href^=http]");
    if (!link || event.defaultPrevented) return;
    event.preventDefault();
    void openLink(link.href);
  }
  document.addEventListener("click", click);
  return () => document.removeEventListener("click", click);
}
