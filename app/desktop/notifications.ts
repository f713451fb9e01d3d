import { Notification } from "electron";

const MOST_KEPT = 50;
/** Electron stops passing on the clicks of a notification that nothing holds. */
const kept: Notification[] = [];

/** Linux desktops read a notification's body as markup, links and images included, and it can hold a server's words. */
function asPlainText(body: string): string {
  return process.platform === "linux" ? body.replaceAll("<", "‹").replaceAll(">", "›") : body;
}

export function notify(title: string, body: string, onClick: () => void): void {
  if (!Notification.isSupported()) return;
  const notification = new Notification({ title, body: asPlainText(body) }).on("click", onClick);
  if (kept.push(notification) > MOST_KEPT) kept.shift()?.close();
  notification.show();
}
