import type { Right } from '../../schema/fields'
import { headingOf, rightOf, roleOf, type Role } from '../cells/headers'
import { textOf, type Cell } from '../table/grid'

/** A header with any word for call or put taken out: "C_BID" is a call's bid. */
export interface Field {
  role?: Role
  right?: Right
}

const QUOTE_ROLES: (Role | undefined)[] = ['bid', 'ask', 'volume']

/** "Call Bid", "cBidPx". */
function fromWords(header: string): Field | undefined {
  const words = header
    .replace(/(\p{Ll})(\p{Lu})|(買權|賣權|认购|认沽)/gu, '$1$3 $2')
    .split(/[\s_.:()[\]-]+/)
    .filter(Boolean)
  const right = words.map(rightOf).find(Boolean)
  return right && { right, role: roleOf(words.filter((word) => !rightOf(word)).join(' ')) }
}

/** "CALLBID", "cbidpx". */
function fromOneWord(header: string): Field | undefined {
  const [, side = '', rest = ''] = /^(call|put|c|p)([a-z]+)$/i.exec(header) ?? []
  return QUOTE_ROLES.includes(roleOf(rest)) ? { right: rightOf(side), role: roleOf(rest) } : undefined
}

/** Flattened JSON names a field by its path: "last_quote.bid". */
function fromPath(header: string): Field {
  const [, path = '', field = ''] = /^(\w+)\.(\w+)$/.exec(header) ?? []
  if (!/^underlying/i.test(path)) return { role: roleOf(field) }
  return roleOf(field) === 'price' ? { role: 'spot' } : {}
}

export function fieldOf(cell: Cell): Field {
  // Strips the ".1" that pandas adds to a duplicate header, and Cboe's snapshot time.
  const header = textOf(cell).replace(/\.\d$|_1545$/, '')
  if (rightOf(header)) return { right: rightOf(header) }
  const { role, qualifier } = headingOf(header)
  return qualifier === '' ? { role } : (fromWords(header) ?? fromOneWord(header) ?? fromPath(header))
}
