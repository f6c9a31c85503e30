import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, it } from 'vitest'
import { estimatorFor } from '../../src-engine/estimators/registry'
import { MODELS } from '../../src-engine/schema/models/registry'
import { PRODUCTS } from '../../src-engine/schema/products/registry'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))
const sources = ['src-engine', 'src-main', 'src-renderer'].flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .map((file) => `${folder}/${file}`.replaceAll('\\', '/'))
    .filter((file) => /\.(ts|vue)$/.test(file)),
)

/** The files that hold the type's name as a string, other than registries and those with `own` in their paths. */
function filesNaming(type, own) {
  // A reader that looks for the word in a file's header does not name the type, and nor does `fx: quanto`.
  const named = new RegExp(`(?<!mentions\\(\\w+, )'${type}'(?!, 'composite')`)
  const naming = sources.filter((file) => named.test(readFileSync(join(ROOT, file), 'utf8')))
  expect(naming.length).toBeGreaterThan(0)
  return naming.filter(
    (file) => !file.endsWith('/registry.ts') && !own.some((name) => file.includes(`/${name}`)),
  )
}

const FAMILIES = {
  ngarch: 'garch',
  egarch: 'garch',
  heston: 'stochastic-volatility',
  'hull-white': 'stochastic-volatility',
}

it.each(Object.keys(PRODUCTS))('only its own modules name the product %s', (type) => {
  expect(filesNaming(type, [type])).toEqual([])
})

it.each(Object.keys(MODELS))('only its own modules name the model %s', (type) => {
  expect(filesNaming(type, [type, FAMILIES[type] ?? type])).toEqual([])
})

it.each(Object.keys(MODELS))('%s has every estimator that its definition offers', (type) => {
  const offered = ['direct', ...Object.keys(MODELS[type].estimators)].filter((name) => name !== 'closed-form')
  for (const name of offered)
    expect(estimatorFor(name, { model: { type } }, { kind: 'sum' }).create).toBeTypeOf('function')
})
