import { readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { normalizePath, type Plugin } from 'vite'

const PACKAGE_FOLDER = /^[^\0]*\/node_modules\/(@[^/]+\/)?[^/]+/
const LEGAL_NAME = /^(licen[cs]es?|notice|copying)([.-].*)?$/i

function legalTexts(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => LEGAL_NAME.test(name))
    .flatMap((entry) => {
      const path = join(folder, entry.name)
      return entry.isDirectory() ? legalTexts(path) : readFileSync(path, 'utf8').trim()
    })
}

/** Lists each distinct licence text once, under the packages that use it. */
function listing(folders: string[]): string {
  const packagesByText = new Map<string, string>()
  for (const folder of folders) {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
    const text = legalTexts(folder).join('\n\n')
    packagesByText.set(text, `${packagesByText.get(text) ?? ''}Package: ${name} ${version} (${license})\n`)
  }
  return [...packagesByText]
    .map(([text, packages]) => `${packages}\n${text}\n`)
    .join(`\n${'='.repeat(80)}\n\n`)
}

/** Writes the licence of each package in a bundle. Vite's own list leaves out the NOTICE that Apache's licence requires. */
export function bundledLicences(): Plugin {
  return {
    name: 'bundled-licences',
    generateBundle(_options, bundle) {
      const modules = Object.values(bundle).flatMap((file) =>
        file.type === 'chunk'
          ? file.moduleIds
          : file.originalFileNames.map((name) => resolve(this.environment.config.root, name)),
      )
      const folders = new Set(modules.flatMap((id) => PACKAGE_FOLDER.exec(normalizePath(id))?.[0] ?? []))
      this.emitFile({ type: 'asset', fileName: 'licences.txt', source: listing([...folders].sort()) })
    },
  }
}
