import type { Export } from '../../src-engine/protocol/bridge'
import { useNoticesStore } from '../stores/notices'

/** Asks where to save a file, and says how that went. */
export async function saveExport(file: Export): Promise<void> {
  const notices = useNoticesStore()
  const saved = notices.unwrap(await window.quantoscope.saveExport(file))
  if (saved) notices.show('success', `Saved ${saved.fileName}.`)
}
