// Which columns of a sheet are terms, which are labels, and which are in doubt.
import { InputError } from '../../base/errors'
import { LIMITS } from '../../base/limits'
import { itemised, quoted } from '../../base/wording'
import type { ColumnChoice, DoubtfulColumn } from '../../protocol/trade-import'
import { name } from '../../schema/fields'
import { fromCellText } from '../../schema/products/cell-text'
import { markedLabel, resembledTerms, termOfHeader } from '../../schema/products/column-headers'
import type { TradeColumn } from '../../schema/products/columns'
import { plainText, type TradeSheet } from './sheet'

/** Columns by their places in a row. */
export interface Layout {
  terms: Map<TradeColumn, number>
  labels: Map<string, number>
  doubts: DoubtfulColumn[]
  warnings: string[]
}

function place<K>(columns: Map<K, number>, key: K, index: number): void {
  if (columns.has(key)) throw new InputError(`Two columns are both ${key}.`)
  columns.set(key, index)
}

/** `knownLabels` are the book's, and so are not asked about again. */
export function readLayout(
  { headers, rows }: TradeSheet,
  choices: ColumnChoice[],
  knownLabels: string[],
): Layout {
  const layout: Layout = { terms: new Map(), labels: new Map(), doubts: [], warnings: [] }
  const present = headers.map(termOfHeader).filter((term) => term !== undefined)
  const unfit: string[] = []

  headers.forEach((header, index) => {
    const term = termOfHeader(header)
    if (term) return place(layout.terms, term, index)
    const texts = rows.flatMap(({ cells, fault }) => (!fault && plainText(cells[index])) || [])
    const marked = markedLabel(header)
    const heading = marked ?? header
    const isKnown = knownLabels.includes(heading)
    if (texts.length === 0 && !isKnown) return
    if (header === '') return layout.warnings.push(`Column ${index + 1} has no header, and was not read.`)

    const terms = marked === undefined && !isKnown ? resembledTerms(header, present) : undefined
    const use = terms ? choices.find((choice) => choice.header === header)?.use : 'label'
    if (terms && !layout.doubts.some((doubt) => doubt.header === header))
      layout.doubts.push({ header, terms, use })
    if (use === undefined || use === 'ignore') return
    if (use !== 'label') return place(layout.terms, use, index)
    const fits = texts.every((text) => fromCellText(text).length <= LIMITS.nameLength)
    if (fits && name.safeParse(heading).success) place(layout.labels, heading, index)
    else unfit.push(quoted(heading))
  })

  if (unfit.length > 0) {
    layout.warnings.push(
      `These columns were not read, since a label takes a usable name and at most ${LIMITS.nameLength} characters: ${itemised(unfit)}.`,
    )
  }
  return layout
}
