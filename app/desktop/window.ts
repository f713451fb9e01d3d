import { BrowserWindow, nativeTheme, type Rectangle, type Size, screen, session } from "electron";
import type { Settings } from "../../core/api/settings";
import type { SavedFile } from "../../main/storage/saved-file";
import { shipped } from "../files";
import { PAGE_URL } from "./defences";

const SMALLEST = { minWidth: 1024, minHeight: 680 };
const THICKEST_FRAME = 64;
// A page that dies again this soon would die for ever, so it is left for the person to reload.
const CRASH_LOOP = 3000;
// The bots must start even if the page does not.
const LONGEST_DELIVERY = 1000;

function isOnScreen({ x, y, width }: Rectangle): boolean {
  return screen
    .getAllDisplays()
    .some(
      ({ workArea: area }) => x + width > area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height,
    );
}

/** A small screen must not hide the status bar, which has Publish. */
function fitted({ width, height }: Size): Size {
  const room = screen.getPrimaryDisplay().workAreaSize;
  return { width: Math.min(width, room.width), height: Math.min(height, room.height - THICKEST_FRAME) };
}

/** X11 puts the frame where it is asked to, but reports what is inside it: the window would creep at each opening. */
function withoutFrame(bounds: Rectangle, asked: Rectangle): Rectangle {
  const shifted = [bounds.x - asked.x, bounds.y - asked.y].every((by) => by >= 0 && by <= THICKEST_FRAME);
  return process.platform === "linux" && shifted ? { ...bounds, x: asked.x, y: asked.y } : bounds;
}

function rememberPlace(window: BrowserWindow, settings: SavedFile<Settings>, asked: Rectangle): void {
  function save(): void {
    const bounds = withoutFrame(window.getNormalBounds(), asked);
    settings.set({ ...settings.value, window: { ...bounds, maximized: window.isMaximized() } });
  }
  window.on("resize", save);
  window.on("move", save);
}

function comeBackAfterCrash(window: BrowserWindow): void {
  let lastCrash = 0;
  window.webContents.on("render-process-gone", (_, { reason }) => {
    if (reason === "clean-exit" || Date.now() - lastCrash < CRASH_LOOP) return;
    lastCrash = Date.now();
    setImmediate(() => window.isDestroyed() || window.webContents.reload());
  });
}

/** The page's files pass through this thread. Once its script has, the page is busy for a while without us. */
export function scriptDelivered(): Promise<void> {
  const { webRequest } = session.defaultSession;
  return new Promise<void>((resolve) => {
    webRequest.onCompleted(({ resourceType }) => resourceType === "script" && resolve());
    setTimeout(resolve, LONGEST_DELIVERY);
  }).then(() => webRequest.onCompleted(null));
}

export function openWindow(settings: SavedFile<Settings>): BrowserWindow {
  const { maximized, ...last } = settings.value.window ?? { x: 0, y: -1e6, width: 1360, height: 860, maximized: false };
  const window = new BrowserWindow({
    ...(isOnScreen(last) ? last : fitted(last)),
    ...SMALLEST,
    title: "Earshot",
    icon: shipped("assets/icons/icon.png"),
    backgroundColor: nativeTheme.shouldUseDarkColors ? "#17181c" : "#ffffff",
    webPreferences: {
      preload: shipped("out/preload/preload.cjs"),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false,
    },
  });
  if (maximized) window.maximize();
  rememberPlace(window, settings, last);
  comeBackAfterCrash(window);
  void window.loadURL(PAGE_URL);
  return window;
}
