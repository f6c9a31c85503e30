import { readFileSync } from 'node:fs'
import { z } from 'zod'
import { writeAtomically } from '../src-engine/host/files'

const MAX_RECENT_FILES = 10

function readList(store: string): string[] {
  try {
    return z.array(z.string()).parse(JSON.parse(readFileSync(store, 'utf8')))
  } catch {
    return []
  }
}

/** The analyses last opened or saved, newest first. Errors in reading or writing the list are never fatal. */
export class RecentFiles {
  paths: readonly string[]
  onChange?: () => void

  constructor(private readonly store: string) {
    this.paths = readList(store)
  }

  add(path: string): Promise<void> {
    return this.replace([path, ...this.paths.filter((other) => other !== path)].slice(0, MAX_RECENT_FILES))
  }

  clear(): Promise<void> {
    return this.replace([])
  }

  private async replace(paths: string[]): Promise<void> {
    this.paths = paths
    this.onChange?.()
    await writeAtomically(this.store, JSON.stringify(paths)).catch(console.error)
  }
}
