import { app, protocol, session } from "electron";
import { pageFile } from "../page";

const SCHEME = "earshot";
export const PAGE_URL = `${SCHEME}://app/`;

/** Must be called before the app is ready. */
export function prepareDefences(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  app.on("web-contents-created", (_, contents) => {
    contents.on("will-navigate", (event) => event.preventDefault());
    contents.on("will-attach-webview", (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: "deny" }));
  });
}

/** The page comes from a scheme of its own, since `file:` would let it read the whole disk. */
function serveOnlyThePage(): void {
  protocol.handle(SCHEME, async (request) => {
    const { status, headers, body } = await pageFile(new URL(request.url).pathname);
    return new Response(body, { status, headers });
  });
  session.defaultSession.webRequest.onBeforeRequest(({ url }, answer) => {
    answer({ cancel: !url.startsWith(PAGE_URL) && !url.startsWith("devtools:") });
  });
}

function refusePermissions(): void {
  const isHarmless = (permission: string): boolean => permission === "clipboard-sanitized-write";
  session.defaultSession.setPermissionRequestHandler((_, permission, answer) => answer(isHarmless(permission)));
  session.defaultSession.setPermissionCheckHandler((_, permission) => isHarmless(permission));
}

/** On Linux and Windows the spell checker would download its dictionaries from Google. */
function keepOffTheNetwork(): void {
  session.defaultSession.setSpellCheckerEnabled(false);
  session.defaultSession.setSpellCheckerLanguages([]);
}

export function raiseDefences(): void {
  serveOnlyThePage();
  refusePermissions();
  keepOffTheNetwork();
}
