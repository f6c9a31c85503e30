import { onUnmounted, ref, type Ref } from 'vue'
import { useRollStore } from '../screens/roll/store'
import { useAnalysisStore } from '../stores/analysis'
import { useDocumentStore } from '../stores/document'
import { useNavigationStore } from '../stores/navigation'
import { useNoticesStore } from '../stores/notices'

const ANALYSIS_FILE = /\.(json|quantoscope)$/i

/**
 * Takes files dropped anywhere in the window: an analysis opens, newer files roll the analysis, a file dropped on Trades
 * is a list of trades, and the rest is market data. Returns whether files are being dragged over the window.
 */
export function useWindowDrop(): Ref<boolean> {
  const store = useAnalysisStore()
  const file = useDocumentStore()
  const navigation = useNavigationStore()
  const notices = useNoticesStore()
  const roll = useRollStore()
  const dragging = ref(false)
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false

  function onDragOver(event: DragEvent): void {
    if (!hasFiles(event)) return
    event.preventDefault()
    dragging.value = true
  }

  async function onDrop(event: DragEvent): Promise<void> {
    dragging.value = false
    if (!hasFiles(event)) return
    event.preventDefault()
    const files = await window.quantoscope.droppedFiles()
    const analysis = files.find(({ name }) => ANALYSIS_FILE.test(name))
    const isTradeList = navigation.screen === 'trades' && store.analysis.market.assets.length > 0
    if (!analysis) await roll.receive(files, isTradeList ? 'trades' : 'market')
    else if (files.length === 1) await file.open({ kind: 'file', handle: analysis.handle })
    else notices.show('warning', `${analysis.name} is an analysis. Drop it on its own to open it.`)
  }

  const listening = new AbortController()
  const { signal } = listening
  window.addEventListener('dragover', onDragOver, { signal })
  window.addEventListener('dragleave', (event) => (dragging.value &&= event.relatedTarget !== null), {
    signal,
  })
  window.addEventListener('drop', (event) => void onDrop(event), { signal })
  onUnmounted(() => listening.abort())
  return dragging
}
