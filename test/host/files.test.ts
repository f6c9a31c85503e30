import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { loadFile, writeAtomically } from '../../src-engine/host/files'
import { scratchFolder } from '../scratch'

const onPosix = it.skipIf(process.platform === 'win32')

/** Root may write anywhere, so under root the work is done as the user who owns nothing. */
async function asOrdinaryUser(work) {
  if (process.geteuid() !== 0) return work()
  process.seteuid(65534)
  try {
    return await work()
  } finally {
    process.seteuid(0)
  }
}

function oldFile(mode = 0o644) {
  const folder = scratchFolder()
  const path = join(folder, 'book.json')
  writeFileSync(path, 'old')
  chmodSync(path, mode)
  return { folder, path }
}

describe('loadFile', () => {
  it('gives the bytes, and the name without its folder', async () => {
    expect(await loadFile(oldFile().path)).toEqual({ name: 'book.json', bytes: Buffer.from('old') })
  })

  it('names a missing file and a folder', async () => {
    const folder = scratchFolder()
    await expect(loadFile(join(folder, 'gone.csv'))).rejects.toThrow(/gone\.csv: there is no such file/)
    await expect(loadFile(folder)).rejects.toThrow(/it is a folder/)
  })

  it('refuses a file past the limit by its size alone', async () => {
    const { path } = oldFile()
    truncateSync(path, 2 ** 33)
    await expect(loadFile(path)).rejects.toThrow(/8,192 MB, and the limit is 256 MB/)
  })

  onPosix('refuses a device, which would never end', async () => {
    await expect(loadFile('/dev/zero')).rejects.toThrow(/not an ordinary file/)
  })
})

describe('writeWhole', () => {
  onPosix(
    'replaces a file through its link, keeps its permissions and leaves nothing beside it',
    async () => {
      const { folder, path } = oldFile(0o660)
      const link = join(folder, 'link.json')
      symlinkSync(path, link)
      await writeAtomically(link, 'new')
      expect(readFileSync(path, 'utf8')).toBe('new')
      expect(statSync(path).mode & 0o777).toBe(0o660)
      expect(lstatSync(link).isSymbolicLink()).toBe(true)
      expect(readdirSync(folder)).toEqual(['book.json', 'link.json'])
    },
  )

  onPosix.each([
    { what: 'folder', folderMode: 0o555, fileMode: 0o666 },
    { what: 'file', folderMode: 0o777, fileMode: 0o444 },
  ])('leaves the old file whole when the $what is read-only', async ({ folderMode, fileMode }) => {
    const { folder, path } = oldFile(fileMode)
    chmodSync(folder, folderMode)
    const error = await asOrdinaryUser(() => writeAtomically(path, 'new').catch((thrown) => thrown))
    chmodSync(folder, 0o700)
    expect(error?.message).toMatch(/book\.json: permission is denied/)
    expect(readFileSync(path, 'utf8')).toBe('old')
    expect(readdirSync(folder)).toEqual(['book.json'])
  })
})
