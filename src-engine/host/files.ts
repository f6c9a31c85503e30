import type { Stats } from 'node:fs'
import { access, constants, open, readFile, realpath, rename, rm, stat } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { InputError } from '../base/errors'
import { LIMITS } from '../base/limits'
import { megabytes } from '../base/wording'

/** `name` excludes the folder, so that reports do not reveal the user's paths. */
export interface LoadedFile {
  name: string
  bytes: Uint8Array
}

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied, or another program has it open',
  EBUSY: 'another program has it open',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your share of the disk is full',
  EFBIG: 'the disk does not take a file so large',
  ENAMETOOLONG: 'the name is too long',
  ERR_INVALID_ARG_VALUE: 'that is not a usable file name',
}

function causeOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException
  return CAUSES[code ?? ''] ?? message
}

function requireOrdinaryFile(stats: Stats): void {
  if (!stats.isFile()) throw new Error(stats.isDirectory() ? CAUSES.EISDIR : 'it is not an ordinary file')
}

/** Reads a whole file. One past the limit, or a device or pipe that might never end, is refused unread. */
export async function loadFile(
  path: string,
  limitBytes: number = LIMITS.marketFileBytes,
): Promise<LoadedFile> {
  try {
    const stats = await stat(path)
    requireOrdinaryFile(stats)
    if (stats.size > limitBytes) {
      throw new Error(`its size is ${megabytes(stats.size)}, and the limit is ${megabytes(limitBytes)}`)
    }
    return { name: basename(path), bytes: await readFile(path) }
  } catch (error) {
    throw new InputError(`Cannot read ${path}: ${causeOf(error)}.`)
  }
}

/** The permissions that a replacement inherits. Renaming would get past a read-only file, so that is checked. */
async function modeToKeep(path: string): Promise<number | undefined> {
  const stats = await stat(path).catch(() => undefined)
  if (!stats) return undefined
  requireOrdinaryFile(stats)
  await (await open(path, 'r+')).close()
  return stats.mode & 0o777
}

function cannotWrite(path: string, error: unknown): InputError {
  return new InputError(`Cannot write ${path}: ${causeOf(error)}. Nothing there was changed.`)
}

/** Throws if the file cannot be written. Call it before a long run, to fail early. */
export async function checkWritable(path: string): Promise<void> {
  try {
    await access(dirname(path), constants.W_OK)
    await modeToKeep(path)
  } catch (error) {
    throw cannotWrite(path, error)
  }
}

/**
 * Writes a temporary file in the same folder, syncs it and renames it, so a failure leaves the old file intact.
 * Follows symbolic links.
 */
export async function writeAtomically(path: string, content: Uint8Array | string): Promise<void> {
  const target = await realpath(path).catch(() => path)
  const partial = join(dirname(target), `.quantoscope-${Math.random().toString(36).slice(2)}.partial`)
  try {
    const mode = await modeToKeep(target)
    const file = await open(partial, 'wx', mode)
    try {
      await file.writeFile(content)
      // The umask may have narrowed the mode. A disk without permissions refuses this, and loses nothing.
      if (mode !== undefined) await file.chmod(mode).catch(() => undefined)
      await file.sync()
    } finally {
      await file.close()
    }
    await rename(partial, target)
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined)
    throw cannotWrite(path, error)
  }
}
