import { app, Menu, type MenuItemConstructorOptions as Item } from 'electron'
import { SCREENS, type Command } from '../src-engine/protocol/bridge'
import type { RecentFiles } from './recent-files'

export interface MenuActions {
  send(command: Command): void
  openPath(path: string): void
}

const SEPARATOR: Item = { type: 'separator' }
const IS_MAC = process.platform === 'darwin'

function recentMenu(recent: RecentFiles, actions: MenuActions): Item {
  // A single ampersand would mark the next letter as the item's mnemonic.
  const files = recent.paths.map((path) => ({
    label: path.replaceAll('&', '&&'),
    click: () => actions.openPath(path),
  }))
  return {
    id: 'recent',
    label: 'Open &Recent',
    enabled: files.length > 0,
    submenu: [
      ...files,
      SEPARATOR,
      { id: 'clear-recent', label: 'Clear the List', click: () => void recent.clear() },
    ],
  }
}

/** Sets the application's menu. Each item that sends a command has the command's type, or its screen, as its id. */
export function installMenu(recent: RecentFiles, actions: MenuActions): void {
  const item = (label: string, accelerator: string, command: Command): Item => ({
    id: command.type === 'show' ? command.screen : command.type,
    label,
    accelerator,
    click: () => actions.send(command),
  })
  const file: Item[] = [
    item('&New', 'CmdOrCtrl+N', { type: 'new' }),
    item('&Open…', 'CmdOrCtrl+O', { type: 'open', source: { kind: 'dialog' } }),
    recentMenu(recent, actions),
    SEPARATOR,
    item('&Save', 'CmdOrCtrl+S', { type: 'save' }),
    item('Save &As…', 'CmdOrCtrl+Shift+S', { type: 'save-as' }),
    SEPARATOR,
    item('&Import Market Data…', 'CmdOrCtrl+I', { type: 'import' }),
    item('&Export Report…', 'CmdOrCtrl+E', { type: 'export' }),
    SEPARATOR,
    IS_MAC ? { role: 'close' } : { role: 'quit', accelerator: 'Ctrl+Q' },
  ]
  const edit: Item[] = [
    item('&Undo', 'CmdOrCtrl+Z', { type: 'undo' }),
    item('&Redo', process.platform === 'win32' ? 'Ctrl+Y' : 'CmdOrCtrl+Shift+Z', { type: 'redo' }),
    SEPARATOR,
    ...(['cut', 'copy', 'paste', 'selectAll'] as const).map((role) => ({ role })),
  ]
  const view: Item[] = [
    ...SCREENS.map((screen, i) =>
      item(screen[0].toUpperCase() + screen.slice(1), `CmdOrCtrl+${i + 1}`, { type: 'show', screen }),
    ),
    SEPARATOR,
    ...(['zoomIn', 'zoomOut', 'resetZoom', 'togglefullscreen'] as const).map((role) => ({ role })),
    { role: 'toggleDevTools', visible: !app.isPackaged, enabled: !app.isPackaged },
  ]
  const run: Item[] = [
    item('&Run the Analysis', 'CmdOrCtrl+R', { type: 'run' }),
    item('&Cancel', 'CmdOrCtrl+.', { type: 'cancel' }),
  ]
  const common: Item[] = [
    { label: '&File', submenu: file },
    { label: '&Edit', submenu: edit },
    { label: '&View', submenu: view },
    { label: '&Run', submenu: run },
  ]
  const template: Item[] = IS_MAC
    ? [{ role: 'appMenu' }, ...common, { role: 'windowMenu' }]
    : [...common, { label: '&Help', submenu: [{ role: 'about' }] }]
  Menu.setApplicationMenu(Menu.buildFromTemplate(template))
}
