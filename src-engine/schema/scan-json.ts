import { InputError } from '../base/errors'
import { formatCount } from '../base/format'
import { LIMITS } from '../base/limits'

/** A list or an object that is still open. */
interface Container {
  /** The nearest field that holds it. */
  field: string
  commas: number
  /** An object's fields so far. Absent for a list. */
  fields?: Set<string>
}

export function lineAt(text: string, position: number): number {
  let line = 1
  for (let i = text.indexOf('\n'); i >= 0 && i < position; i = text.indexOf('\n', i + 1)) line++
  return line
}

/** The position of the quote that ends the string opened at `start`, or the end of the text. */
function stringEnd(text: string, start: number): number {
  let i = start + 1
  while (i < text.length && text[i] !== '"') i += text[i] === '\\' ? 2 : 1
  return i
}

function fieldName(literal: string): string {
  try {
    return literal.includes('\\') ? JSON.parse(literal) : literal.slice(1, -1)
  } catch {
    return literal
  }
}

/**
 * A one-pass scan before `JSON.parse`. It rejects duplicate keys and `__proto__`, which would be silently lost, and
 * sizes that would exhaust memory before the schema saw them. Syntax errors are left to the parser.
 */
export function scanJson(text: string): void {
  const open: Container[] = []
  let containers = 0
  let field = 'the analysis'
  let lastString = { start: 0, end: 0 }
  let at = 0

  function refuse(name: string, predicate: string): never {
    throw new InputError(`"${name.slice(0, LIMITS.nameLength)}" on line ${lineAt(text, at)} ${predicate}.`)
  }

  function begin(fields?: Set<string>): void {
    if (open.push({ field, commas: 0, fields }) > LIMITS.jsonDepth) {
      refuse(field, `is nested past the limit of ${LIMITS.jsonDepth} levels`)
    }
    if (++containers > LIMITS.jsonContainers) {
      refuse(field, `is past the limit of ${formatCount(LIMITS.jsonContainers)} lists and objects`)
    }
  }

  function count(container: Container | undefined): void {
    if (container && ++container.commas >= LIMITS.jsonEntries) {
      refuse(container.field, `is past the limit of ${formatCount(LIMITS.jsonEntries)} entries`)
    }
  }

  function name(fields: Container['fields']): void {
    field = fieldName(text.slice(lastString.start, lastString.end + 1))
    if (field === '__proto__') refuse(field, 'is a reserved word; choose another name')
    if (fields?.has(field)) refuse(field, 'is given twice in one object')
    fields?.add(field)
    lastString = { start: at, end: at }
  }

  for (; at < text.length; at++) {
    const character = text[at]
    if (character === '"') lastString = { start: at, end: (at = stringEnd(text, at)) }
    else if (character === ',') count(open.at(-1))
    else if (character === ':') name(open.at(-1)?.fields)
    else if (character === '{') begin(new Set())
    else if (character === '[') begin()
    else if (character === '}' || character === ']') field = open.pop()?.field ?? field
  }
}
