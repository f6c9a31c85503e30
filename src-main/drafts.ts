import { randomUUID } from 'node:crypto'
import { mkdir, readdir, readFile, rm, stat } from 'node:fs/promises'
import { basename, join } from 'node:path'
import { z } from 'zod'
import { writeAtomically } from '../src-engine/host/files'

/** Where an analysis came from: the name that it goes by, and the file that Save writes to. */
const originSchema = z.object({ name: z.string(), path: z.string().optional() })
export type Origin = z.infer<typeof originSchema>

export const UNTITLED: Origin = { name: 'Untitled' }

export interface Draft {
  id: string
  /** An ordinary analysis file. */
  file: string
  origin: Origin
  keptAt: Date
}

/**
 * Autosaved drafts. The open document has one; any other is an orphan left by a crash, and stays until the user
 * recovers or discards it. Operations are serialised, so a slow write cannot undo a later removal.
 */
export class Drafts {
  private currentId: string = randomUUID()
  private changes: Promise<unknown> = Promise.resolve()

  constructor(private readonly folder: string) {}

  keep(text: string, origin: Origin): Promise<void> {
    const id = this.currentId
    return this.enqueue(async () => {
      await mkdir(this.folder, { recursive: true, mode: 0o700 })
      await writeAtomically(join(this.folder, `${id}.origin`), JSON.stringify(origin))
      await writeAtomically(join(this.folder, `${id}.json`), text)
    })
  }

  /** Removes a draft: by default the open document's. */
  remove(id = this.currentId): Promise<void> {
    return this.enqueue(async () => {
      for (const ending of ['json', 'origin']) await rm(join(this.folder, `${id}.${ending}`), { force: true })
    }).catch(console.error)
  }

  /** Makes an orphaned draft the open document's. It stays on disk, in case of a second crash. */
  adopt(id: string): void {
    this.currentId = id
  }

  /** Orphans the open document's draft, so that it is offered for recovery. */
  release(): void {
    this.currentId = randomUUID()
  }

  newestOrphan(): Promise<Draft | undefined> {
    return this.enqueue(async () => {
      const names = await readdir(this.folder).catch(() => [])
      const ids = names.filter((name) => name.endsWith('.json')).map((name) => basename(name, '.json'))
      const drafts = await Promise.all(
        ids.filter((id) => id !== this.currentId).map((id) => this.describe(id)),
      )
      return drafts.sort((a, b) => b.keptAt.getTime() - a.keptAt.getTime())[0]
    })
  }

  private async describe(id: string): Promise<Draft> {
    const file = join(this.folder, `${id}.json`)
    const origin = await readFile(join(this.folder, `${id}.origin`), 'utf8')
      .then((text) => originSchema.parse(JSON.parse(text)))
      .catch(() => UNTITLED)
    return { id, file, origin, keptAt: (await stat(file)).mtime }
  }

  private enqueue<T>(change: () => Promise<T>): Promise<T> {
    const done = this.changes.then(change)
    this.changes = done.catch(() => undefined)
    return done
  }
}
