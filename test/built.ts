import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

/** The path of a file that the build makes. */
export function built(name: string) {
  const path = fileURLToPath(new URL(`../out/${name}`, import.meta.url))
  if (!existsSync(path)) throw new Error(`There is no out/${name}: run "npm run build" first.`)
  return path
}

/** Runs the built command line to its end. */
export function quantoscope(...words: string[]) {
  const options = { encoding: 'utf8', maxBuffer: 2 ** 28 } as const
  return spawnSync(process.execPath, [built('cli/quantoscope.cjs'), ...words], options)
}

/** The digits of a run's rows, without their timings. */
export const digitsOf = (result) =>
  result.results.map(({ trade, price, greeks, paths }) => ({ trade, price, greeks, paths }))
