import type { z } from 'zod'
import { sum } from '../base/collections'
import type { FieldPath, Problem } from '../base/errors'

type Issue = z.core.$ZodIssue

function valueAt(root: unknown, path: FieldPath): unknown {
  return path.reduce<unknown>((value, key) => (value as Record<string, unknown> | undefined)?.[key], root)
}

/** Writes a path as `trades[0] ("Dow call").strike`, naming each list entry that has a name. */
export function describePath(root: unknown, path: FieldPath): string {
  const parts = path.map((key, depth) => {
    if (typeof key === 'string') return depth === 0 ? key : `.${key}`
    const entryName = valueAt(root, [...path.slice(0, depth + 1), 'name'])
    return typeof entryName === 'string' ? `[${key}] (${quote(entryName)})` : `[${key}]`
  })
  return parts.join('') || 'The analysis'
}

function quote(value: unknown): string {
  if (Array.isArray(value)) return `a list of ${value.length}`
  if (typeof value === 'object' && value !== null) return 'an object'
  const text = typeof value === 'string' ? JSON.stringify(value) : String(value)
  return text.length > 60 ? `${text.slice(0, 60)}…` : text
}

const KINDS: Record<string, string> = {
  int: 'a whole number',
  number: 'a number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  record: 'an object',
}

function bound(words: string, limit: number | bigint, origin: string): string {
  const size = limit.toLocaleString('en-US')
  if (origin === 'array') return `have ${words} ${size} entries`
  return origin === 'string' ? `have ${words} ${size} characters` : `be ${words} ${size}`
}

function requirement(issue: Issue): string | undefined {
  switch (issue.code) {
    case 'invalid_type':
      return `be ${KINDS[issue.expected] ?? issue.expected}`
    case 'invalid_value':
      return `be ${issue.values.length > 1 ? 'one of ' : ''}${issue.values.join(', ')}`
    case 'invalid_format':
      return issue.format === 'date' ? 'be a real date written as YYYY-MM-DD' : undefined
    case 'too_small':
      return bound(issue.inclusive ? 'at least' : 'above', issue.minimum, issue.origin)
    case 'too_big':
      return bound(issue.inclusive ? 'at most' : 'below', issue.maximum, issue.origin)
    case 'invalid_union': {
      const tags = (issue as { options?: unknown[] }).options
      if (tags) return `be one of ${tags.join(', ')}`
      return issue.errors.map(([first]) => requirement(first)).join(' or ') || undefined
    }
    default:
      return undefined
  }
}

/** The one branch of a union that matches the value's type, whose issues are then the relevant ones. */
function closestBranch(issue: Issue): Issue[] | undefined {
  if (issue.code !== 'invalid_union') return undefined
  const isWrongType = ([first]: Issue[]): boolean =>
    first.code === 'invalid_type' && first.path.length === 0 && first.expected !== 'int'
  const near = issue.errors.filter((branch) => !isWrongType(branch))
  if (near.length < 2) return near[0]
  // Objects of several shapes: the one meant is that which knows the most of the value's fields.
  const unknownFields = (branch: Issue[]): number =>
    sum(
      branch.map((inner) =>
        inner.code === 'unrecognized_keys' && inner.path.length === 0 ? inner.keys.length : 0,
      ),
    )
  const inside = near.filter((branch) =>
    branch.every((inner) => inner.path.length > 0 || inner.code === 'unrecognized_keys'),
  )
  return inside.sort((a, b) => unknownFields(a) - unknownFields(b))[0]
}

/** Turns a Zod issue into sentences that name the field and quote its value. */
export function describeIssue(root: unknown, issue: Issue, base: FieldPath = []): Problem[] {
  const path = [...base, ...(issue.path as FieldPath)]
  const place = describePath(root, path)
  const branch = closestBranch(issue)
  if (branch) return branch.flatMap((inner) => describeIssue(root, inner, path))
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((key) => ({
      path: [...path, key],
      message: `${place} has an unknown field ${quote(key)}.`,
    }))
  }
  if (issue.code === 'invalid_key') return [{ path, message: `${place} is not a usable name.` }]
  const value = valueAt(root, path)
  const must = requirement(issue)
  if (value === undefined)
    return [{ path, message: `${place} is missing${must ? `: it must ${must}` : ''}.` }]
  return [
    { path, message: must ? `${place} must ${must}, but is ${quote(value)}.` : `${place} ${issue.message}.` },
  ]
}
