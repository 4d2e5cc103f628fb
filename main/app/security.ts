import { app, protocol, type Session } from 'electron';
import { readFile } from 'node:fs/promises';
import path from 'node:path';

/** Pages come from a scheme of our own, since a page loaded from `file:` can read other files. */
export const APP_SCHEME = 'spindlescope';
/** Where "npm run dev" serves the window from. The build sets the constant, so no other build can be pointed elsewhere. */
declare const IS_DEVELOPMENT_BUILD: boolean;
const DEV_SERVER = IS_DEVELOPMENT_BUILD ? process.env.ELECTRON_RENDERER_URL : undefined;
export const WINDOW_URL = DEV_SERVER ? `${DEV_SERVER}/` : `${APP_SCHEME}://app/index.html`;
export const MANUAL_URL = `${APP_SCHEME}://manual/`;

/** The report's preview is a sandboxed frame that inherits this policy, and needs inline styles and pictures. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const LOCAL_SCHEMES = [`${APP_SCHEME}:`, 'data:', 'blob:', 'devtools:'];
const DEV_ADDRESSES = DEV_SERVER ? [WINDOW_URL, WINDOW_URL.replace('http', 'ws')] : [];

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

/** Cuts every session and page off from the network and the file system. Call it before the application is ready. */
export function lockDown(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: APP_SCHEME, privileges: { standard: true, secure: true } }]);
  // These stop what Chromium fetches by itself, which no page's rules govern.
  app.commandLine.appendSwitch('host-resolver-rules', `MAP * ~NOTFOUND${DEV_SERVER ? ', EXCLUDE localhost' : ''}`);
  app.commandLine.appendSwitch('no-proxy-server');
  app.on('session-created', confineSession);
  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
    contents.on('will-frame-navigate', (event) => {
      const withinManual = [contents.getURL(), event.url].every((url) => url.startsWith(MANUAL_URL));
      if (!withinManual && (!DEV_SERVER || event.url !== WINDOW_URL)) event.preventDefault();
    });
    contents.on('will-attach-webview', (event) => event.preventDefault());
  });
}

function confineSession(session: Session): void {
  // The spell checker downloads a dictionary for each of its languages, even while it is switched off.
  session.setSpellCheckerEnabled(false);
  session.setSpellCheckerLanguages([]);
  session.setPermissionRequestHandler((_contents, _permission, grant) => grant(false));
  session.setPermissionCheckHandler(() => false);
  session.on('will-download', (event) => event.preventDefault());
  session.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: ![...LOCAL_SCHEMES, ...DEV_ADDRESSES].some((start) => url.startsWith(start)) }),
  );
}

/** Serves the files of the window and of the manual from their folders, and nothing else. */
export function servePages(folders: { window: string; manual: string }): void {
  protocol.handle(APP_SCHEME, async ({ url }) => {
    const folder = url.startsWith(MANUAL_URL) ? folders.manual : folders.window;
    const file = path.join(folder, new URL(url).pathname);
    const type = CONTENT_TYPES[path.extname(file)];
    const body = type && file.startsWith(folder + path.sep) && (await readFile(file).catch(() => null));
    if (!body) return new Response(null, { status: 404 });
    return new Response(body, {
      headers: { 'Content-Type': type, 'Content-Security-Policy': CONTENT_SECURITY_POLICY },
    });
  });
}
