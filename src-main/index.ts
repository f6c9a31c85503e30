// The entry of the main process.
import { extname, resolve } from 'node:path'
import { app } from 'electron'
import { registerAppScheme } from './app-protocol'
import { startDesktop } from './desktop'
import { ANALYSIS_FILES } from './dialogs'
import { PATHS } from './paths'
import { lockDown } from './security'

/** The analysis that a double click, or a shell in `folder`, asked to open. */
function analysisAmong(argv: string[], folder: string): string | undefined {
  const file = argv.find(
    (word) =>
      !word.startsWith('-') && ANALYSIS_FILES.extensions.includes(extname(word).slice(1).toLowerCase()),
  )
  return file && resolve(folder, file)
}

function start(): void {
  registerAppScheme()
  lockDown()
  app.setAboutPanelOptions({
    applicationName: 'Quantoscope',
    applicationVersion: app.getVersion(),
    copyright: 'Free software under the MIT licence.',
    iconPath: PATHS.icon,
  })
  const desktop = app.whenReady().then(startDesktop)
  const show = (path: string | undefined): void => void desktop.then((open) => open(path))
  show(analysisAmong(process.argv, process.cwd()))
  app.on('second-instance', (_event, argv, folder) => show(analysisAmong(argv, folder)))
  app.on('open-file', (event, path) => {
    event.preventDefault()
    show(path)
  })
}

// One instance owns the drafts and the recent files. A second passes its file to the first and quits.
if (app.requestSingleInstanceLock()) start()
else app.quit()
