import { format } from 'prettier'
import { asianGreeks } from './asian-greeks'
import { deskBook } from './desk-book'
import { dowInTwd } from './dow-in-twd'
import { exoticsDesk } from './exotics-desk'
import { fiveStocks } from './five-stocks'
import { hestonExchange } from './heston-exchange'
import { hestonSmile } from './heston-smile'
import { indexSmile } from './index-smile'
import { rainbows } from './rainbows'

const MAKERS = [
  exoticsDesk,
  fiveStocks,
  dowInTwd,
  asianGreeks,
  rainbows,
  hestonExchange,
  hestonSmile,
  indexSmile,
  deskBook,
]

/** The text of every generated file of resources/samples, by name. */
export async function sampleFiles(): Promise<Record<string, string>> {
  const files: Record<string, string> = {}
  for (const make of MAKERS) {
    const { id, analysis, marketFiles } = make()
    files[`${id}.json`] = await format(JSON.stringify(analysis), { parser: 'json', printWidth: 110 })
    Object.assign(files, marketFiles)
  }
  return files
}
