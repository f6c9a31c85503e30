import { randomUUID } from 'node:crypto'
import { BrowserWindow, session } from 'electron'
import { APP_ORIGIN, servePage } from './app-protocol'
import { SAFE_PREFERENCES } from './security'

/** Chromium fills in the three spans, as text. */
const FOOTER = `<div style="display: flex; justify-content: space-between; width: 100%; margin: 0 15mm;
  font: 8pt sans-serif; color: #666"><span class="title"></span>
  <span>Page <span class="pageNumber"></span> of <span class="totalPages"></span></span></div>`

const MARGIN_INCHES = { top: 0.6, bottom: 0.7, left: 0.6, right: 0.6 }

/** Prints a self-contained page in a hidden window that has no scripts, no bridge and a session of its own. */
export async function printToPdf(html: Uint8Array | string): Promise<Uint8Array> {
  const ownSession = session.fromPartition(randomUUID())
  const stopServing = servePage(ownSession, html)
  const window = new BrowserWindow({
    show: false,
    webPreferences: { ...SAFE_PREFERENCES, session: ownSession, javascript: false },
  })
  try {
    await window.loadURL(`${APP_ORIGIN}/report.html`)
    return await window.webContents.printToPDF({
      pageSize: 'A4',
      preferCSSPageSize: true,
      margins: MARGIN_INCHES,
      printBackground: true,
      displayHeaderFooter: true,
      headerTemplate: '<span></span>',
      footerTemplate: FOOTER,
    })
  } finally {
    window.destroy()
    stopServing()
  }
}
