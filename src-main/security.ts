import { app, type Session, type WebContents, type WebPreferences } from 'electron'
import { APP_ORIGIN } from './app-protocol'

export const SAFE_PREFERENCES: WebPreferences = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  webviewTag: false,
  spellcheck: false,
}

const LOCAL_PREFIXES = [`${APP_ORIGIN}/`, 'data:', 'blob:', 'devtools:']

function lockSession(session: Session): void {
  session.setPermissionRequestHandler((_page, _permission, answer) => answer(false))
  session.setPermissionCheckHandler(() => false)
  session.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !LOCAL_PREFIXES.some((prefix) => url.startsWith(prefix)) }),
  )
  session.on('will-download', (event) => event.preventDefault())
  // A session fetches a dictionary for each of its languages, even when no page checks its spelling.
  session.setSpellCheckerLanguages([])
  session.setSpellCheckerEnabled(false)
}

function lockPage(page: WebContents): void {
  page.on('will-navigate', (event) => event.preventDefault())
  page.on('will-attach-webview', (event) => event.preventDefault())
  page.setWindowOpenHandler(() => ({ action: 'deny' }))
  page.setWebRTCIPHandlingPolicy('disable_non_proxied_udp')
}

/** Blocks network and system access for every session and page, present and future. Call before the app is ready. */
export function lockDown(): void {
  app.commandLine.appendSwitch('disable-background-networking')
  app.commandLine.appendSwitch('no-proxy-server')
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND')
  app.on('session-created', lockSession)
  app.on('web-contents-created', (_event, page) => lockPage(page))
}
