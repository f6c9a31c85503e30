// Forms that the standard allows, and that `read-excel-file` misreads or refuses, rewritten as Excel has them.

const ROW_OR_CELL = /<((?:\w+:)?(row|c))(?=[\s>/])([^<>]*)>/g
const PLACE = /\br\s*=\s*["']([A-Z]*)(\d+)/
const UNPLACED = /<(?:\w+:)?(?:row|c)(?=[\s>/])(?![^<>]*\br\s*=)/

/** "A" is 1, and "AA" 27. */
export function columnNumber(letters: string): number {
  let column = 0
  for (let i = 0; i < letters.length; i++) column = 26 * column + letters.charCodeAt(i) - 64
  return column
}

function columnLetters(column: number): string {
  if (column < 1) return ''
  return columnLetters(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26))
}

/** Adds the optional `r` reference to rows and cells that omit it. Each follows the previous one. */
function withCellReferences(xml: string): string {
  let [row, column] = [0, 0]
  return xml.replace(ROW_OR_CELL, (tag, name: string, kind: string, attributes: string) => {
    const [, letters, digits] = PLACE.exec(attributes) ?? []
    if (kind === 'row') [row, column] = [digits ? Number(digits) : row + 1, 0]
    else column = letters ? columnNumber(letters.slice(0, 3)) : column + 1
    return digits ? tag : `<${name} r="${columnLetters(column)}${row}"${attributes}>`
  })
}

/** The text of a workbook's part as the library can read it. */
export function normaliseWorkbookXml(name: string, xml: string): string {
  // LibreOffice writes "true". Taken as false, it puts every date four years early.
  if (name === 'xl/workbook.xml') return xml.replace(/\bdate1904\s*=\s*["']true["']/, 'date1904="1"')
  return name.startsWith('xl/worksheets/') && UNPLACED.test(xml) ? withCellReferences(xml) : xml
}
