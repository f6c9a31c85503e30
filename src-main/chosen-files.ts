import { randomUUID } from 'node:crypto'
import { rmSync } from 'node:fs'
import { mkdir } from 'node:fs/promises'
import { basename, join } from 'node:path'
import { InputError } from '../src-engine/base/errors'
import { writeAtomically } from '../src-engine/host/files'
import type { ChosenFile } from '../src-engine/protocol/requests'
import { PASTED_TABLE } from '../src-engine/schema/market-data'
import type { DroppedFile } from './calls'

/** The files that the user chose in this run of the app. The window knows each by a handle, never by its path. */
export class ChosenFiles {
  private readonly handles = new Map<string, string>()

  /** `copies` is the folder for temporary copies of dropped files that have no path. */
  constructor(private readonly copies: string) {}

  grant(path: string): ChosenFile {
    const handle = this.handles.get(path) ?? randomUUID()
    this.handles.set(path, handle)
    return { handle, name: basename(path) }
  }

  async grantDropped(file: DroppedFile): Promise<ChosenFile> {
    if ('path' in file) return this.grant(file.path)
    const folder = join(this.copies, randomUUID())
    await mkdir(folder, { recursive: true })
    const path = join(folder, basename(file.name))
    await writeAtomically(path, file.bytes)
    return this.grant(path)
  }

  /** A single line is no table, and may be a password, so it is neither written down nor shown to the page. */
  async grantPasted(text: string): Promise<ChosenFile | undefined> {
    if (!/[\r\n]/.test(text.trim())) return undefined
    return this.grantDropped({ name: PASTED_TABLE, bytes: new TextEncoder().encode(text) })
  }

  /** Whether this is a copy of a dropped file, and so will be gone when the app quits. */
  isCopy(path: string): boolean {
    return path.startsWith(this.copies)
  }

  removeCopies(): void {
    rmSync(this.copies, { recursive: true, force: true })
  }

  pathsByHandle(): Record<string, string> {
    return Object.fromEntries([...this.handles].map(([path, handle]) => [handle, path]))
  }

  pathOf(handle: string): string {
    const paths = this.pathsByHandle()
    if (!Object.hasOwn(paths, handle)) throw new InputError(`"${handle}" is not a file that you chose.`)
    return paths[handle]
  }
}
