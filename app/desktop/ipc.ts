import { type BrowserWindow, ipcMain } from "electron";
import type { Reply } from "../../core/api/contract";
import type { HostEvent } from "../../core/api/events";
import type { Api } from "../../main/api/api";
import { EVENT_CHANNEL, REQUEST_CHANNEL } from "./channels";
import { PAGE_URL } from "./defences";

/** Carries the API between the host and the top frame of our own window, and no other. Early requests wait. */
export function bridge(ready: Promise<Api>, currentWindow: () => BrowserWindow | undefined): Promise<void> {
  ipcMain.handle(REQUEST_CHANNEL, ({ senderFrame }, name: unknown, input: unknown): Reply | Promise<Reply> => {
    const ours =
      senderFrame && senderFrame === currentWindow()?.webContents.mainFrame && senderFrame.url.startsWith(PAGE_URL);
    return ours
      ? ready.then((api) => api.request(name, input))
      : { ok: false, error: "Only Earshot's own window may ask." };
  });
  const send = (event: HostEvent): void => {
    const contents = currentWindow()?.webContents;
    if (contents && !contents.isCrashed()) contents.send(EVENT_CHANNEL, event);
  };
  return ready.then((api) => void api.listen(send));
}
