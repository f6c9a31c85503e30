import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import type { Outcome } from '../../src-engine/protocol/bridge'
import { problemsOf } from './problems'

export type Tone = 'info' | 'success' | 'warning' | 'error'

interface Notice {
  id: number
  tone: Tone
  text: string
}

const FADE_MILLISECONDS = 4000
const MAX_NOTICES = 4

/** Toasts in the window's corner. Info and success fade; warnings and errors stay until they are dismissed. */
export const useNoticesStore = defineStore('notices', () => {
  const notices = shallowRef<Notice[]>([])
  let lastId = 0

  function dismiss(id: number): void {
    notices.value = notices.value.filter((notice) => notice.id !== id)
  }

  function show(tone: Tone, text: string): void {
    const id = ++lastId
    const others = notices.value.filter((notice) => notice.text !== text)
    notices.value = [...others, { id, tone, text }].slice(-MAX_NOTICES)
    if (tone === 'info' || tone === 'success') setTimeout(() => dismiss(id), FADE_MILLISECONDS)
  }

  function showFailure(failure: unknown): void {
    const messages = problemsOf(failure).map((problem) => problem.message)
    show('error', messages.join('\n'))
  }

  /** The value of an outcome. A failure is shown, unless the user cancelled. */
  function unwrap<T>(outcome: Outcome<T>): T | undefined {
    if (outcome.ok) return outcome.value
    if (outcome.failure.kind !== 'cancelled') show('error', outcome.failure.message)
    return undefined
  }

  return { notices, show, showFailure, unwrap, dismiss }
})
