import { readFile } from 'node:fs/promises'
import { extname, join, sep } from 'node:path'
import { protocol, type Session } from 'electron'
import { PATHS } from './paths'

const SCHEME = 'app'
export const APP_ORIGIN = `${SCHEME}://quantoscope`

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
}

/** Styles may be inline because the charts' tooltips and the report's preview set them so. Scripts may not. */
const SHARED_POLICY =
  "default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; " +
  "style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; font-src 'self' data:"

function respond(body: Uint8Array | string, type: string, scripts: "'self'" | "'none'"): Response {
  const headers = {
    'Content-Type': type,
    'Content-Security-Policy': `${SHARED_POLICY}; script-src ${scripts}`,
    'X-Content-Type-Options': 'nosniff',
  }
  return new Response(body as BodyInit, { headers })
}

/** Pages come from a scheme of our own, since one on `file:` could read other files. Call before the app is ready. */
export function registerAppScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }])
}

/** Serves the built renderer, and nothing outside its folder. */
export function serveRenderer(session: Session): void {
  session.protocol.handle(SCHEME, async (request) => {
    const path = join(PATHS.renderer, new URL(request.url).pathname)
    const type = TYPES[extname(path)]
    const bytes =
      type && path.startsWith(PATHS.renderer + sep) && (await readFile(path).catch(() => undefined))
    return bytes ? respond(bytes, type, "'self'") : new Response('Not found', { status: 404 })
  })
}

/** Serves one page without scripts, until the function that this returns is called. */
export function servePage(session: Session, html: Uint8Array | string): () => void {
  session.protocol.handle(SCHEME, () => respond(html, TYPES['.html'], "'none'"))
  return () => session.protocol.unhandle(SCHEME)
}
