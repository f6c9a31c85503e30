// Names in a list of trades. One that a cell would not give back as it is goes in as a JSON string.

/** Readers trim a cell, split lines, and drop the marks that keep a spreadsheet from converting text. */
const FRAGILE = /^$|^\s|\s$|^'|^="|;'|[,;] "(?:[,;]|$)|[\p{Cc}\p{Cs}\ufffd-\uffff]/u
const ESCAPED = /["\\,;|]|[\p{Cc}\p{Cs}\ufffd-\uffff]/gu

function jsonString(text: string): string | undefined {
  if (!/^".*"$/s.test(text)) return undefined
  try {
    return JSON.parse(text) as string
  } catch {
    return undefined
  }
}

function needsQuotes(text: string, inList: boolean): boolean {
  return FRAGILE.test(text) || (inList && text.includes('|')) || fromCellText(text, inList) !== text
}

export function toCellText(text: string, inList = false): string {
  if (!needsQuotes(text, inList)) return text
  return `"${text.replace(ESCAPED, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`)}"`
}

/** Quotes around text that needs none are part of the name. */
export function fromCellText(written: string, inList = false): string {
  const inner = jsonString(written)
  return inner !== undefined && needsQuotes(inner, inList) ? inner : written
}
