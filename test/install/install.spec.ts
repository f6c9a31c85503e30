// Installs what `npm run package -- --registry-electron` and npm make, outside the project, and uses it there.
import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { stripVTControlCharacters } from 'node:util'
import { writeInto } from '../e2e/desktop-steps'
import { expect, PROJECT, samplePath, test, type App } from '../e2e/harness'
import { pagesOf } from '../e2e/pdf'
import { enter, press, readTable } from '../e2e/pricing-screens'
import { CALL_PRICE, callAnalysis } from '../schema/examples'

const { version } = JSON.parse(readFileSync(join(PROJECT, 'package.json'), 'utf8'))
const PACKAGES = join(PROJECT, 'dist', `quantoscope-${version}-linux-x64-test-build`)

const runIn = (cwd, program, ...words) =>
  execFileSync(program, words, { cwd, encoding: 'utf8', stdio: 'pipe' })

function expectCommandLineToInstall(source, folder) {
  const home = join(folder, 'home')
  mkdirSync(home)
  runIn(home, 'npm', 'install', '--prefix', home, '--no-audit', '--no-fund', source)
  const installed = (...words) => runIn(home, join(home, 'node_modules', '.bin', 'quantoscope'), ...words)
  expect(installed('demo', '--report', 'demo.html')).toMatch(/\d\.\d+ +± 0\.\d+/)
  expect(readFileSync(join(home, 'demo.html'), 'utf8')).toContain('<svg')

  const methods = [{ name: 'Plain', estimator: 'direct', sampler: 'random', samples: 5e7 }]
  const path = writeInto(home, 'call.json', callAnalysis({ methods }))
  const { value, stdError } = JSON.parse(installed('run', path, '--json', '--threads', '2')).results[0].price
  expect(Math.abs(value - CALL_PRICE)).toBeLessThan(4 * stdError)
}

test('the command line installs from a packed tarball', ({ folder }) => {
  runIn(PROJECT, 'npm', 'pack', '--pack-destination', folder)
  expectCommandLineToInstall(join(folder, `quantoscope-${version}.tgz`), folder)
})

test('the command line installs from a git URL, as last committed', ({ folder }) => {
  test.skip(!existsSync(join(PROJECT, '.git')), 'This copy of the project is not a git repository.')
  test.slow()
  const commit = runIn(PROJECT, 'git', 'rev-parse', 'HEAD').trim()
  expectCommandLineToInstall(`git+${pathToFileURL(PROJECT).href.replace(/\/$/, '')}#${commit}`, folder)
})

/** A call struck at 0 is worth the share, whatever the fit: the file's last close, 12.27. */
async function expectImportPriceAndExport(app: App) {
  const { page } = app
  expect(await app.electron.evaluate(({ app }) => app.getAppPath())).toMatch(/resources\/app\.asar$/)
  await page.getByText('Drop your market files here').waitFor()
  await app.drop([samplePath('F-simulated.csv')])
  await enter(page, 'Domestic rate', '2')
  await app.menu('models')
  await page.getByRole('button', { name: /^Black-Scholes/ }).click()
  await app.menu('trades')
  await press(page, 'Add Vanilla')
  await enter(page, 'Strike', '0')
  await press(page, 'Price the book')
  expect((await readTable(page, 'Prices'))[0].Price).toBe('12.27')

  await app.menu('report')
  const path = await app.willSave('report.pdf')
  await press(page, 'Export PDF')
  await expect(page.getByText('Saved report.pdf.')).toBeVisible()
  expect(pagesOf(path).join('')).toMatch(/12\.27[^]*F-simulated\.csv/)
}

test('the app from the archive imports, prices and exports', async ({ launch, folder }) => {
  runIn(folder, 'tar', '-xzf', `${PACKAGES}.tar.gz`)
  await expectImportPriceAndExport(
    await launch({ executable: join(folder, 'quantoscope', 'quantoscope-desktop') }),
  )
})

test('the app from the Debian package does too, and claims its files', async ({ launch, folder }) => {
  runIn(folder, 'dpkg-deb', '--extract', `${PACKAGES}.deb`, '.')
  const entry = readFileSync(join(folder, 'usr/share/applications/quantoscope.desktop'), 'utf8')
  const types = readFileSync(join(folder, 'usr/share/mime/packages/quantoscope.xml'), 'utf8')
  expect(types).toMatch(new RegExp(`type="${/^MimeType=(.*);/m.exec(entry)[1]}"[^]*"\\*\\.quantoscope"`))
  expect(runIn(folder, 'dpkg-deb', '--contents', `${PACKAGES}.deb`)).toMatch(
    /^-rwsr-xr-x root.*chrome-sandbox$/m,
  )

  const executable = join(folder, /^Exec=(\S+) %f/m.exec(entry)[1])
  const fuses = runIn(PROJECT, 'node_modules/.bin/electron-fuses', 'read', '--app', executable)
  expect(stripVTControlCharacters(fuses)).toMatch(/RunAsNode is Disabled[^]*OnlyLoadAppFromAsar is Enabled/)
  await expectImportPriceAndExport(await launch({ executable }))
})
