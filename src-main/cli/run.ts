import { realpath } from 'node:fs/promises'
import { dirname, resolve, sep } from 'node:path'
import { InputError } from '../../src-engine/base/errors'
import { loadAnalysis } from '../../src-engine/host/analysis-file'
import { loadFile, type LoadedFile } from '../../src-engine/host/files'
import { parsePriceFlags, price, type PriceFlags } from './price'
import { printError } from './terminal'

/**
 * Reads a market file, and prints its path if it is outside the analysis's folder, since the analysis may be
 * untrusted.
 */
async function readNamedFile(file: string, folder: string, { reports }: PriceFlags): Promise<LoadedFile> {
  const loaded = await loadFile(resolve(folder, file))
  const path = await realpath(resolve(folder, file))
  for (const report of reports) {
    if ((await realpath(report.path).catch(() => undefined)) !== path) continue
    throw new InputError(`--report ${report.path} would overwrite a market file that the analysis reads.`)
  }
  if (!path.startsWith((await realpath(folder)) + sep)) printError(`Reading ${path}`)
  return loaded
}

export async function runCommand(args: string[]): Promise<string> {
  const flags = parsePriceFlags(args)
  const { subject: path } = flags
  if (path === undefined) throw new InputError('Name the analysis file to run: quantoscope run ANALYSIS.json')
  return price(await loadAnalysis(path), (file) => readNamedFile(file, dirname(path), flags), flags)
}
