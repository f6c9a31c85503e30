import { execFileSync, spawnSync } from 'node:child_process'
import { test } from './harness'

/** Skips the test or group in hand on a machine that cannot read a PDF. In CI it fails instead. */
export function needsPdfReader() {
  test.skip(!process.env.CI && !!spawnSync('pdftotext', ['-v']).error, 'Needs pdftotext, from poppler-utils.')
}

/** The text of each page. */
export const pagesOf = (path: string) =>
  execFileSync('pdftotext', ['-layout', path, '-'], { encoding: 'utf8' }).split('\f').slice(0, -1)
