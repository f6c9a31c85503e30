// A workbook stores 105% as 1.05 with a format. Where the sign matters, such a cell is rewritten as the text shown.
import { percentText } from '../../schema/products/cells'

/** The built-in formats 0% and 0.00%. */
const BUILT_IN = ['9', '10']
const NUMBER_CELL =
  /<((?:\w+:)?c)(\s[^<>]*[^<>/])>((?:<(?:\w+:)?f\b[^<>]*>(?:[^<>]*<\/(?:\w+:)?f>)?)?<(?:\w+:)?v>)([^<>]+)/g

const attribute = (tag: string, name: string): string | undefined =>
  new RegExp(`\\s${name}\\s*=\\s*(["'])(.*?)\\1`).exec(tag)?.[2]

/** The indices of the cell styles that show a percentage. A quoted or escaped percent sign does not scale the number. */
export function percentStyles(stylesXml: string): Set<number> {
  const custom = (stylesXml.match(/<(?:\w+:)?numFmt\s[^<>]*>/g) ?? [])
    .filter((tag) =>
      attribute(tag, 'formatCode')
        ?.replace(/&quot;.*?&quot;|".*?"|\\./g, '')
        .includes('%'),
    )
    .map((tag) => attribute(tag, 'numFmtId'))
  const ids = new Set([...BUILT_IN, ...custom])
  const cellStyles = stylesXml.split(/<\/?(?:\w+:)?cellXfs\b/)[1]?.match(/<(?:\w+:)?xf\b[^<>]*>/g) ?? []
  return new Set(cellStyles.flatMap((tag, i) => (ids.has(attribute(tag, 'numFmtId') ?? '0') ? [i] : [])))
}

export function withPercentsAsText(xml: string, styles: Set<number>): string {
  if (styles.size === 0) return xml
  return xml.replace(
    NUMBER_CELL,
    (cell, name: string, attributes: string, opening: string, value: string) => {
      const isNumber = (attribute(attributes, 't') ?? 'n') === 'n' && Number.isFinite(Number(value))
      if (!isNumber || !styles.has(Number(attribute(attributes, 's') ?? 0))) return cell
      return `<${name}${attributes.replace(/\st\s*=\s*["']n["']/, '')} t="str">${opening}${percentText(Number(value))}`
    },
  )
}
