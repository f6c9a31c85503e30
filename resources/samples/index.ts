import { InputError } from '../../src-engine/base/errors'
import type { Sample } from '../../src-engine/protocol/bridge'
import asianGreeks from './asian-greeks.json'
import deskBook from './desk-book.json'
import dowInTwd from './dow-in-twd.json'
import exoticsDesk from './exotics-desk.json'
import fiveStocks from './five-stocks.json'
import hestonExchange from './heston-exchange.json'
import hestonSmile from './heston-smile.json'
import indexSmile from './index-smile.json'
import rainbows from './rainbows.json'

const ANALYSES = new Map<string, Omit<Sample, 'id'>>([
  ['exotics-desk', exoticsDesk],
  ['five-stocks', fiveStocks],
  ['dow-in-twd', dowInTwd],
  ['asian-greeks', asianGreeks],
  ['rainbows', rainbows],
  ['heston-exchange', hestonExchange],
  ['heston-smile', hestonSmile],
  ['index-smile', indexSmile],
  ['desk-book', deskBook],
])

const MARKET_FILES = import.meta.glob<string>('./*.csv', { query: '?raw', import: 'default' })

/** The quickest, which a bare `demo` runs. */
export const DEMO_SAMPLE = 'five-stocks'

/** In the order in which to offer them. */
export const SAMPLES: Sample[] = [...ANALYSES].map(([id, { title, description }]) => ({
  id,
  title,
  description,
}))

/** A sample's analysis file, still to be parsed. `loadSampleFile` reads the market files that it names. */
export function sampleAnalysis(id: string): unknown {
  const analysis = ANALYSES.get(id)
  if (!analysis)
    throw new InputError(`There is no sample "${id}". Choose one of ${[...ANALYSES.keys()].join(', ')}.`)
  return analysis
}

export async function loadSampleFile(name: string): Promise<{ name: string; bytes: Uint8Array }> {
  const load = MARKET_FILES[`./${name}`]
  if (!load) throw new InputError(`The samples have no file "${name}".`)
  return { name, bytes: new TextEncoder().encode(await load()) }
}

/** The files that carry a sample's market on to the next day. Each is named as its forerunner, with the date added. */
export function nextDayFiles(id: string): string[] {
  const text = JSON.stringify(sampleAnalysis(id))
  const date = /-\d{4}-\d\d-\d\d/
  return Object.keys(MARKET_FILES)
    .map((path) => path.slice('./'.length))
    .filter((name) => date.test(name) && text.includes(`"${name.replace(date, '')}"`))
}
