import { defineStore } from 'pinia'
import { markRaw, ref, shallowRef, watch } from 'vue'
import { counted } from '../../../../src-engine/base/wording'
import type { FileContents, Inspection } from '../../../../src-engine/protocol/market-review'
import type { ChosenFile } from '../../../../src-engine/protocol/requests'
import type { Analysis } from '../../../../src-engine/schema/analysis'
import type { FileKind, Source } from '../../../../src-engine/schema/market-data'
import { useAnalysisStore } from '../../../stores/analysis'
import { useNoticesStore } from '../../../stores/notices'
import { useRequest } from '../../../stores/use-request'
import { lastCommonDate } from '../factors'
import { addSeries, automaticChoice, type Choice } from './plan'

export interface WaitingFile {
  file: ChosenFile
  inspection: Inspection
  /** The factor that the analyst chose the file for. */
  forFactor?: string
}

interface PlainFile {
  file: ChosenFile
  contents: FileContents
  choice: Choice
}

/** Files that bring factors and a valuation date are previewed before those that need them. */
const PREVIEW_ORDER: FileKind[] = ['history', 'chain', 'surface', 'curve', 'dividends', 'correlation']

const rankOf = ({ inspection }: WaitingFile): number =>
  inspection.status === 'read' ? PREVIEW_ORDER.indexOf(inspection.contents.kind) : 0

/** The import queue. Files that need no preview are added at once; the others wait for the analyst, one at a time. */
export const useImportStore = defineStore('market-import', () => {
  const store = useAnalysisStore()
  const notices = useNoticesStore()
  const request = useRequest('inspectFile')
  const unread: ChosenFile[] = []
  /** By handle, the readings that the roll has made of files that it passes on. Each is used once. */
  const inspected = markRaw(new Map<string, Inspection>())
  const reading = ref<{ label: string; fraction: number }>()
  const waiting = shallowRef<WaitingFile[]>([])
  /** Increases after each waiting file, so that the next gets a fresh dialog. */
  const turn = ref(0)
  /** The factor that the last import went to, for the screen to show. */
  const arrival = shallowRef<{ name: string }>()
  /** The assets that have just had a history imported, to which its dividend yield is offered. */
  const newHistories = shallowRef<string[]>([])
  /** By checksum, the files that can be read again, since the user has chosen them in this run of the app. */
  const known = shallowRef(new Map<string, ChosenFile>())

  function cancel(): void {
    unread.length = 0
    request.cancel()
  }
  watch(
    () => store.generation,
    () => {
      cancel()
      waiting.value = []
      newHistories.value = []
    },
  )

  /**
   * Changes the analysis as one undo step, and gives its market a valuation date if it has none. Returns whether the edit was
   * accepted.
   */
  function commit(
    files: { file: ChosenFile; contents: FileContents }[],
    change: (draft: Analysis) => void,
  ): boolean {
    const undated = store.analysis.market.date === undefined
    const label = `Import ${files.length === 1 ? files[0].file.name : counted(files.length, 'file')}`
    const refused = store.edit(label, (draft) => {
      change(draft)
      draft.market.date ??= lastCommonDate(draft.market)
    })
    if (refused.length > 0) {
      notices.showFailure({ problems: refused })
      return false
    }
    known.value = new Map([
      ...known.value,
      ...files.map(({ file, contents }) => [contents.source.sha256, file] as const),
    ])
    const checksums = files.map(({ contents }) => contents.source.sha256)
    const { date, assets } = store.analysis.market
    const imported = assets.filter(({ history }) => checksums.includes(history?.data?.source.sha256 ?? ''))
    newHistories.value = [...newHistories.value, ...imported.map(({ name }) => name)]
    const dated =
      undated && date
        ? ` The valuation date is ${date}${date === lastCommonDate(store.analysis.market) ? ', the last in the data' : ''}.`
        : ''
    notices.show('success', `${label.replace('Import', 'Imported')}.${dated}`)
    return true
  }

  function addPlain(files: PlainFile[]): void {
    const done = commit(files, ({ market }) => {
      for (const { choice, contents } of files) addSeries(market, choice, contents.data[0], {})
    })
    if (done) arrival.value = { name: files[0].choice.name }
  }

  async function inspect(file: ChosenFile): Promise<Inspection | undefined> {
    const read = inspected.get(file.handle)
    if (inspected.delete(file.handle)) return read
    const inspection = await request.send({ handle: file.handle, options: file.options ?? {} })
    if (request.failure.value) notices.showFailure(request.failure.value)
    return inspection
  }

  async function receive(files: ChosenFile[], forFactor?: string): Promise<void> {
    unread.push(...files)
    if (reading.value) return
    const { generation } = store
    const plain: PlainFile[] = []
    const others: WaitingFile[] = []
    for (let done = 0, file = unread.shift(); file; done++, file = unread.shift()) {
      reading.value = { label: `Reading ${file.name}…`, fraction: done / (done + 1 + unread.length) }
      const inspection = await inspect(file)
      const contents =
        inspection?.status === 'read' && !file.options && !forFactor ? inspection.contents : undefined
      const choice = contents && automaticChoice(contents, store.analysis.market)
      if (choice && !plain.some((other) => other.choice.name === choice.name))
        plain.push({ file, contents, choice })
      else if (inspection) others.push({ file, inspection, forFactor })
    }
    reading.value = undefined
    if (generation !== store.generation) return
    if (plain.length > 0) addPlain(plain)
    waiting.value = [...waiting.value, ...others.sort((a, b) => rankOf(a) - rankOf(b))]
  }

  /** Opens the preview of a file that the market already uses, asking for it if this run of the app has not seen it. */
  async function reopen(source: Source, options: ChosenFile['options']): Promise<void> {
    const file = known.value.get(source.sha256) ?? (await window.quantoscope.chooseFiles('market'))[0]
    if (file) await receive([{ ...file, options: file.name === source.name ? options : {} }])
  }

  function next(): void {
    waiting.value = waiting.value.slice(1)
    turn.value++
  }

  return {
    reading,
    waiting,
    turn,
    arrival,
    known,
    inspected,
    newHistories,
    receive,
    reopen,
    commit,
    cancel,
    next,
  }
})
