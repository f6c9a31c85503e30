import { defineStore } from 'pinia'
import { ref, shallowRef, watch } from 'vue'
import type { FieldPath } from '../../src-engine/base/errors'
import type { SCREENS } from '../../src-engine/protocol/bridge'
import type { ChosenFile } from '../../src-engine/protocol/requests'

export type ScreenId = (typeof SCREENS)[number]
type ImportingScreen = 'market' | 'trades'

export const SCREEN_TITLES: Record<ScreenId, string> = {
  home: 'Home',
  market: 'Market',
  models: 'Models',
  trades: 'Trades',
  results: 'Results',
  risk: 'Risk',
  report: 'Report',
}

/** The screen on which a field of the analysis is edited. */
export function screenOf([section]: FieldPath): ScreenId | undefined {
  if (section === 'market' || section === 'models' || section === 'trades') return section
  return section === 'methods' || section === 'settings' || section === 'studies' ? 'results' : undefined
}

export const useNavigationStore = defineStore('navigation', () => {
  const screen = ref<ScreenId>('home')
  /** The field that the user came to this screen for, if any. A screen with a list opens on its entry. */
  const target = shallowRef<FieldPath>([])
  const waitingFiles = shallowRef<ChosenFile[]>([])
  /** The market files last chosen on a drop zone. The roll sees them first, and sends on those that it has no use for. */
  const offeredFiles = shallowRef<ChosenFile[]>([])

  function go(next: ScreenId, path: FieldPath = []): void {
    screen.value = next
    target.value = path
  }

  /** Opens a screen and hands it files to import. */
  function sendFiles(to: ImportingScreen, files: ChosenFile[]): void {
    if (files.length === 0) return
    go(to)
    waitingFiles.value = files
  }

  return { screen, target, waitingFiles, offeredFiles, go, sendFiles }
})

/** Gives a screen the files meant for it, whether dropped on the window or chosen from the menu or from Home. */
export function onFilesSent(screen: ImportingScreen, receive: (files: ChosenFile[]) => unknown): void {
  const navigation = useNavigationStore()
  watch(
    () => navigation.waitingFiles,
    (files) => {
      if (files.length === 0 || navigation.screen !== screen) return
      navigation.waitingFiles = []
      receive(files)
    },
    { immediate: true },
  )
}
