import { toRaw } from 'vue'
import type { FieldPath } from '../../src-engine/base/errors'

/**
 * A deeply frozen copy, free of Vue's proxies and of undefined fields, so that it can cross to another process.
 * Parts that are frozen already are shared, not copied.
 */
export function frozen<T>(value: T): T {
  if (typeof value !== 'object' || value === null || Object.isFrozen(value)) return value
  const raw = toRaw(value)
  if (ArrayBuffer.isView(raw)) return raw
  if (Array.isArray(raw)) return Object.freeze(raw.map(frozen)) as T
  const fields = Object.entries(raw).filter(([, field]) => field !== undefined)
  return Object.freeze(Object.fromEntries(fields.map(([key, field]) => [key, frozen(field)]))) as T
}

export function valueAt(root: unknown, path: FieldPath): unknown {
  return path.reduce<unknown>((value, key) => (value as Record<string, unknown> | undefined)?.[key], root)
}

/** Sets a field of a draft, creating the objects on the way to it. Undefined removes the field. */
export function assignAt(draft: object, [key, ...rest]: FieldPath, value: unknown): void {
  const parent = draft as Record<string, unknown>
  if (rest.length === 0) {
    if (value === undefined) delete parent[key]
    else parent[key] = value
  } else if (parent[key] !== undefined || value !== undefined) {
    assignAt((parent[key] ??= {}) as object, rest, value)
  }
}

export function startsWith(path: FieldPath, prefix: FieldPath): boolean {
  return prefix.every((key, depth) => path[depth] === key)
}
