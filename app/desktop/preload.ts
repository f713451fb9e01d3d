import { contextBridge, ipcRenderer } from "electron";
import type { Transport } from "../../core/api/contract";
import { EVENT_CHANNEL, REQUEST_CHANNEL } from "./channels";

const transport: Transport = {
  request: (name, input) => ipcRenderer.invoke(REQUEST_CHANNEL, name, input),
  listen(listener) {
    const relay = (_: unknown, event: unknown): void => listener(event);
    ipcRenderer.on(EVENT_CHANNEL, relay);
    return () => void ipcRenderer.off(EVENT_CHANNEL, relay);
  },
};

// The page's first look into its storage waits for the main process, which is free now and busy with the bots by then.
declare const localStorage: { length: number };
try {
  void localStorage.length;
} catch {
  // This script also runs in the blank page that follows a crash, which has no storage.
}

contextBridge.exposeInMainWorld("earshot", transport);
