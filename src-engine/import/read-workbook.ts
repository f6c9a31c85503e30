import { attempt, InputError } from '../base/errors'
import { listed, quoted } from '../base/wording'
import type { FileKind } from '../schema/market-data'
import { KIND_NAMES } from '../views/reading'
import { AmbiguousInput, plainChoices } from './ambiguous-input'
import { createContext, kindOf, type Contents, type ReadContext } from './read-context'
import { readTable } from './read-table'
import { readMarketSheet } from './surface/market-sheet'
import { delimitedGrid } from './table/delimited'
import { filledWidth, gridOfRows, textOf, type Grid } from './table/grid'
import { readSheets, type Sheet } from './table/workbook'

/** A sheet that reads as market data. An ambiguous one has no kind yet. */
interface DataSheet {
  sheet: Sheet
  kind?: FileKind
  /** Whether it gives series or quotes. */
  isDated: boolean
}

/** A spreadsheet that expects another separator opens a CSV file as one column of whole lines. */
function sheetGrid({ rows }: Sheet, context: ReadContext): Grid {
  if (!rows.every((cells) => filledWidth(cells) <= 1)) return gridOfRows(rows)
  return delimitedGrid(rows.map(([line]) => textOf(line)).join('\n'), context.options.separator).grid
}

function dataSheets(sheets: Sheet[], { defaultName, options }: ReadContext): DataSheet[] {
  return sheets.flatMap((sheet): DataSheet[] => {
    const trial = createContext(defaultName, options)
    const result = attempt(() => readTable(sheetGrid(sheet, trial), trial))
    if (result instanceof InputError)
      return result instanceof AmbiguousInput ? [{ sheet, isDated: true }] : []
    return [{ sheet, kind: kindOf(result), isDated: result.series.length > 0 || result.chain !== undefined }]
  })
}

function askForSheet(text: string, sheets: Sheet[]): never {
  throw new AmbiguousInput({ option: 'sheet', text, choices: plainChoices(sheets.map(({ name }) => name)) })
}

/** The one sheet of the wanted kind; else the one with data; else the one with histories or quotes. */
function chooseSheet(sheets: Sheet[], wanted: FileKind | undefined, context: ReadContext): Sheet {
  if (sheets.length === 0) throw new InputError('The workbook has no sheets.')
  const asked = context.options.sheet
  if (asked !== undefined) {
    const named = sheets.find(({ name }) => name.toLowerCase() === asked.toLowerCase())
    return named ?? askForSheet(`The workbook has no sheet "${asked}".`, sheets)
  }
  const all = sheets.length === 1 ? [] : dataSheets(sheets, context)
  if (all.length === 0) return sheets[0]
  const hasSurface = all.some(({ kind }) => kind === 'surface')
  const data = all.filter(({ sheet }) => !(hasSurface && readMarketSheet(sheet)))
  const fitting = data.some(({ kind }) => wanted && kind === wanted)
    ? data.filter(({ kind }) => (kind ?? wanted) === wanted)
    : data
  const dated = fitting.filter(({ isDated }) => isDated)
  const plain = dated.length === 1 && ['history', 'chain', undefined].includes(dated[0].kind)
  const found = plain && fitting === data ? dated : fitting
  if (found.length !== 1)
    askForSheet(
      `The workbook has data on ${found.length} sheets.`,
      found.map(({ sheet }) => sheet),
    )
  const others = data.flatMap(({ sheet, kind }) =>
    sheet !== found[0].sheet && kind ? [`${quoted(sheet.name)} (${KIND_NAMES[kind]})`] : [],
  )
  if (others.length > 0 && !wanted)
    context.warnings.push(`Only the sheet ${quoted(found[0].sheet.name)} is read, and not ${listed(others)}.`)
  return found[0].sheet
}

/** Gives a volatility grid the date and the spot that another sheet holds for it. */
function withMarketSheet(contents: Contents, sheets: Sheet[], context: ReadContext): Contents {
  const found = contents.surface ? sheets.filter(readMarketSheet) : []
  if (!contents.surface || found.length !== 1) return contents
  context.notes.push(`The sheet ${quoted(found[0].name)} gives the grid's date and spot.`)
  return { ...contents, surface: { ...readMarketSheet(found[0]), ...contents.surface } }
}

export async function readWorkbook(
  bytes: Uint8Array,
  wanted: FileKind | undefined,
  context: ReadContext,
): Promise<Contents> {
  const sheets = await readSheets(bytes)
  context.layout.sheets = sheets.map(({ name }) => name)
  const sheet = chooseSheet(sheets, wanted, context)
  context.layout.sheet = sheet.name
  const namesInstrument = context.options.sheet !== undefined && sheets.length > 1
  const contents = readTable(
    sheetGrid(sheet, context),
    namesInstrument ? { ...context, defaultName: sheet.name } : context,
  )
  return withMarketSheet(
    contents,
    sheets.filter((other) => other !== sheet),
    context,
  )
}
