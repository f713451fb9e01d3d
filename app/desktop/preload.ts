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

contextBridge.exposeInMainWorld("earshot", transport);
