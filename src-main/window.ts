import { BrowserWindow, Menu, nativeTheme, screen } from 'electron'
import type { Origin } from './drafts'
import { PATHS } from './paths'
import { SAFE_PREFERENCES } from './security'

export function createWindow(): BrowserWindow {
  const { width, height } = screen.getPrimaryDisplay().workAreaSize
  const window = new BrowserWindow({
    width: Math.min(1440, width),
    height: Math.min(920, height),
    minWidth: 960,
    minHeight: 600,
    icon: PATHS.icon,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#12151b' : '#f5f6f8',
    webPreferences: { ...SAFE_PREFERENCES, preload: PATHS.preload },
  })
  window.on('page-title-updated', (event) => event.preventDefault())
  window.webContents.on('context-menu', (_event, { isEditable, selectionText }) => {
    const roles = isEditable ? (['cut', 'copy', 'paste', 'selectAll'] as const) : (['copy'] as const)
    if (isEditable || selectionText) Menu.buildFromTemplate(roles.map((role) => ({ role }))).popup({ window })
  })
  return window
}

export function showTitle(window: BrowserWindow, origin: Origin, edited: boolean): void {
  if (window.isDestroyed()) return
  window.setTitle(`${origin.name}${edited ? ' •' : ''} — Quantoscope`)
  window.setDocumentEdited(edited)
  window.setRepresentedFilename(origin.path ?? '')
}
