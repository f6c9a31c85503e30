// Drives the built app's real window. `npm run build`, then `npm run test:window -- test/e2e/NAME.spec.ts`.
// For a screenshot: `app.resize(1280, 720)`, `app.setTheme('dark')`, `page.screenshot({ path })`.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import {
  _electron,
  test as base,
  expect,
  type ElectronApplication,
  type Locator,
  type Page,
} from '@playwright/test'

export { expect }
export const PROJECT = fileURLToPath(new URL('../..', import.meta.url))
export const samplePath = (name: string) => join(PROJECT, 'resources', 'samples', name)

export interface LaunchOptions {
  /** More words for the command line, such as a file to open. */
  args?: string[]
  /** An installed copy to run instead of the project's build. */
  executable?: string
}

/** The system's dialogs cannot be driven, so they are replaced by ones that take prepared answers in turn. */
function replaceDialogs({ dialog }) {
  const state = (globalThis.dialogs = { open: [], save: [], buttons: [], asked: [] })
  dialog.showOpenDialog = async () => {
    const filePaths = state.open.shift()
    return { canceled: !filePaths, filePaths: filePaths ?? [] }
  }
  dialog.showSaveDialog = async () => {
    const filePath = state.save.shift()
    return { canceled: !filePath, filePath }
  }
  dialog.showMessageBox = async (_window, { message, detail, buttons, cancelId }) => {
    state.asked.push(`${message}\n${detail}`)
    const button = state.buttons.shift()
    if (button && !buttons.includes(button)) throw new Error(`No "${button}" among ${buttons}`)
    return { response: button ? buttons.indexOf(button) : (cancelId ?? 0) }
  }
}

/** A running app. A dialog that has no prepared answer is dismissed. */
export class App {
  /** Uncaught errors of the page, and what it logged as errors. Any left here fail the test. */
  readonly errors: string[] = []
  readonly exited: Promise<unknown>
  private readonly process

  constructor(
    readonly electron: ElectronApplication,
    readonly page: Page,
    /** A scratch folder for this test's files. */
    readonly folder: string,
  ) {
    this.process = electron.process()
    this.exited = new Promise((resolve) => this.process.once('exit', resolve))
    page.on('pageerror', (error) => this.errors.push(error.stack ?? error.message))
    page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()))
  }

  /** Answers the next Open dialog. */
  async willOpen(...paths: string[]) {
    await this.electron.evaluate((_, paths) => globalThis.dialogs.open.push(paths), paths)
  }

  /** Answers the next Save dialog with a file in the scratch folder, and gives its path. */
  async willSave(name: string) {
    const path = join(this.folder, name)
    await this.electron.evaluate((_, path) => globalThis.dialogs.save.push(path), path)
    return path
  }

  /** Answers the next message box. */
  async willPress(button: string) {
    await this.electron.evaluate((_, button) => globalThis.dialogs.buttons.push(button), button)
  }

  /** The text of each message box so far. */
  questions(): Promise<string[]> {
    return this.electron.evaluate(() => globalThis.dialogs.asked)
  }

  /** Clicks an item of the native menu: a command's type, such as `save-as`, or a screen, such as `risk`. */
  async menu(id: string) {
    await this.electron.evaluate(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(), id)
  }

  /** Drops files as a file manager would: on the target, or else on the middle of the window. */
  async drop(files: string[], target: Locator = this.page.locator('body')) {
    const box = await target.boundingBox()
    const point = { x: box.x + box.width / 2, y: box.y + box.height / 2 }
    const devTools = await this.page.context().newCDPSession(this.page)
    const data = { items: [], files, dragOperationsMask: 1 }
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
      await devTools.send('Input.dispatchDragEvent', { type, ...point, data })
    }
  }

  clipboard(): Promise<string> {
    return this.electron.evaluate(({ clipboard }) => clipboard.readText())
  }

  title(): Promise<string> {
    return this.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getTitle())
  }

  async resize(width: number, height: number) {
    await this.electron.evaluate(
      ({ BrowserWindow }, [width, height]) => {
        const [window] = BrowserWindow.getAllWindows()
        window.setMenuBarVisibility(false)
        window.setContentSize(width, height)
      },
      [width, height],
    )
    await expect.poll(() => this.page.evaluate(() => [innerWidth, innerHeight])).toEqual([width, height])
  }

  async setTheme(colorScheme: 'light' | 'dark') {
    await this.page.emulateMedia({ colorScheme })
  }

  /** Ends the app at once, as a power cut would, and its helper processes, which would go on writing to the profile. */
  async kill() {
    try {
      // Playwright starts the app as the leader of a process group.
      process.kill(-this.process.pid, 'SIGKILL')
    } catch {
      // The group has ended already, or this is Windows, which has none.
      this.process.kill('SIGKILL')
    }
    await this.exited
  }
}

export async function launchApp(folder: string, { args = [], executable }: LaunchOptions = {}) {
  const executablePath = executable ?? process.env.QUANTOSCOPE_ELECTRON
  if (!executablePath)
    throw new Error('Run the window tests with "npm run test:window", which finds Electron.')
  const electron = await _electron.launch({
    executablePath,
    args: [
      ...(executable ? [] : [PROJECT]),
      `--user-data-dir=${join(folder, 'profile')}`,
      '--disable-gpu',
      ...args,
    ],
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
  })
  try {
    const page = await electron.firstWindow()
    // Playwright finds the `electron` module with a function that Electron 25 lacks, so there it is found another way.
    const module = await electron.evaluateHandle((found) =>
      found.app ? found : process.mainModule.require('electron'),
    )
    electron.evaluate = (code, argument) => module.evaluate(code, argument)
    await electron.evaluate(replaceDialogs)
    const app = new App(electron, page, folder)
    await app.page.waitForURL('app://**')
    return app
  } catch (error) {
    electron.process().kill('SIGKILL')
    throw error
  }
}

interface Fixtures {
  folder: string
  /** Starts the app. Within a test every start has the same profile, and so the same drafts and recent files. */
  launch: (options?: LaunchOptions) => Promise<App>
  app: App
}

export const test = base.extend<Fixtures>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  folder: async ({}, use) => {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'quantoscope-')))
    await use(folder)
    // A killed app's helper processes take a moment to stop writing to its profile.
    await expect(() => rmSync(folder, { recursive: true, force: true })).toPass()
  },
  launch: async ({ folder }, use, info) => {
    const apps: App[] = []
    await use(async (options) => {
      apps.push(await launchApp(folder, options))
      return apps.at(-1)
    })
    if (info.status !== info.expectedStatus) {
      await apps
        .at(-1)
        ?.page.screenshot({ path: info.outputPath('window.png'), timeout: 5000 })
        .catch(() => {})
    }
    for (const app of apps) await app.kill()
    expect(apps.flatMap((app) => app.errors)).toEqual([])
  },
  app: async ({ launch }, use) => use(await launch()),
  page: async ({ app }, use) => use(app.page),
})
