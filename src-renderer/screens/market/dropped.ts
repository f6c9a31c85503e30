import { listed } from '../../../src-engine/base/wording'
import { useNoticesStore } from '../../stores/notices'

/** Says what an edit dropped, if anything. `outcome` is a sentence on what stands in its place. */
export function announceDropped(owner: string, dropped: string[], outcome?: string): void {
  const loss = dropped.length > 0 ? `Dropped ${listed(dropped)}, which Undo brings back.` : undefined
  const sentences = [loss, outcome].filter(Boolean)
  if (sentences.length > 0) useNoticesStore().show('info', `${owner}: ${sentences.join(' ')}`)
}
