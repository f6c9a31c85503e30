import { readdirSync, readFileSync, utimesSync } from 'node:fs'
import { expect, it } from 'vitest'
import { Drafts } from '../../src-main/drafts'
import { scratchFolder } from '../scratch'

it('offers what an earlier run left, and never the open document’s draft', async () => {
  const folder = scratchFolder()
  const crashed = new Drafts(folder)
  await crashed.keep('first', { name: 'Book', path: '/books/book.json' })
  expect(await crashed.newestOrphan()).toBeUndefined()
  const left = await new Drafts(folder).newestOrphan()
  expect(left.origin).toEqual({ name: 'Book', path: '/books/book.json' })
  expect(readFileSync(left.file, 'utf8')).toBe('first')
})

it('keeps an unanswered draft through new work and a second crash', async () => {
  const folder = scratchFolder()
  await new Drafts(folder).keep('first', { name: 'First' })
  const second = new Drafts(folder)
  utimesSync((await second.newestOrphan()).file, 1, 1)
  await second.keep('second', { name: 'Second' })
  const third = new Drafts(folder)
  const newest = await third.newestOrphan()
  expect(newest.origin.name).toBe('Second')
  await third.remove(newest.id)
  expect((await third.newestOrphan()).origin.name).toBe('First')
})

it('does not let a write in flight bring back a removed draft', async () => {
  const folder = scratchFolder()
  const drafts = new Drafts(folder)
  await Promise.all([drafts.keep('x'.repeat(2 ** 22), { name: 'Book' }), drafts.remove()])
  expect(readdirSync(folder)).toEqual([])
})
