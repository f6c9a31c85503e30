import { isPerUnitsHeader } from '../cells/headers'
import { isCurrencyCode } from '../cells/numbers'
import { textOf, type Cell } from '../table/grid'
import type { Label } from './labels'

const MULTIPLE = /^10+$/
const ADVICE = 'The values are read as they stand, and a spot is for one unit.'

/** Central banks quote the yen and other small currencies by the hundred, and say so in a column. */
export function multipleColumnWarnings(labels: Label[], sample: Cell[][]): string[] {
  return labels.flatMap(({ header }, column) => {
    // The statistical agencies' UNIT_MULT is a power of ten.
    const pattern = header === 'UNIT_MULT' ? /^[1-9]$/ : isPerUnitsHeader(header) ? MULTIPLE : undefined
    const text = pattern && sample.map((cells) => textOf(cells[column])).find((cell) => pattern.test(cell))
    return text
      ? [`"${header}" is ${text} in some rows, so their values may be for many units. ${ADVICE}`]
      : []
  })
}

/** Warns when the series' name shows a quote per 100 units or more: "100 JPY", "JPY100". */
export function multipleNameWarnings(name: string): string[] {
  const words = name.match(/[A-Za-z]+|\d+/g) ?? []
  const isMultiple = words.some(
    (word, i) => MULTIPLE.test(word) && word !== '10' && [words[i - 1], words[i + 1]].some(isCurrencyCode),
  )
  return isMultiple ? [`${name} seems to be quoted for many units of its currency. ${ADVICE}`] : []
}
