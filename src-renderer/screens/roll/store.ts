import { defineStore } from 'pinia'
import { ref, shallowRef, watch } from 'vue'
import type { ChosenFile } from '../../../src-engine/protocol/requests'
import { leftBehind } from '../../../src-engine/schema/roll/left-behind'
import { useAnalysisStore } from '../../stores/analysis'
import { useNavigationStore } from '../../stores/navigation'
import { useNoticesStore } from '../../stores/notices'
import type { FieldProblem } from '../../stores/problems'
import { useRequest } from '../../stores/use-request'
import { useImportStore } from '../market/import/store'
import { matchArrivals, type Pairing } from './match'
import { inheritedOptions, isNamedIn, originsOf } from './origins'
import { arrivalsOf, readFile, type ReadFile } from './read-files'
import { lastDateOf, targetsOf, type Target } from './targets'

/** What the roll's dialog opens on: files, or a date that was typed. */
export interface RollSubject {
  reads: ReadFile[]
  /** Position files. */
  positions: ChosenFile[]
  date?: string
}

/** Such quotes may add to the chain or replace it, and the import dialog asks which. */
const isSameDayChain = ({ arrival, target }: Pairing): boolean =>
  target?.kind === 'chain' &&
  lastDateOf(arrival) !== undefined &&
  lastDateOf(arrival) === lastDateOf(target.use)

/** Whether a file carries some data on, or may once its question is answered. */
function isUpdate(read: ReadFile, targets: Target[], isAlone: boolean): boolean {
  const { file, inspection } = read
  if (inspection.status !== 'read')
    return (
      inspection.status === 'ambiguous' &&
      targets.some((target) => inheritedOptions(target, file.name) ?? isNamedIn(file.name, target))
    )
  // A file that is held already is dropped by itself to take more from it.
  const { sha256 } = inspection.contents.source
  if (isAlone && targets.some((target) => originsOf(target).some(({ source }) => source.sha256 === sha256)))
    return false
  return matchArrivals(arrivalsOf(read), targets).some(
    (pairing) => pairing.isMatched && !isSameDayChain(pairing),
  )
}

/** Files that are dropped on the open dialog join it. One that is dropped again takes its own place. */
function withMore(open: RollSubject, { reads, positions }: RollSubject): RollSubject {
  const again = new Set([...reads.map(({ file }) => file), ...positions].map(({ handle }) => handle))
  return {
    ...open,
    reads: [...open.reads.filter(({ file }) => !again.has(file.handle)), ...reads],
    positions: [...positions, ...open.positions.filter(({ handle }) => !again.has(handle))],
  }
}

/** Decides whether files or a new date make a roll, and holds the subject of its dialog. */
export const useRollStore = defineStore('roll', () => {
  const store = useAnalysisStore()
  const navigation = useNavigationStore()
  const notices = useNoticesStore()
  const imports = useImportStore()
  const inspection = useRequest('inspectFile')
  const recognition = useRequest('isTradeList')
  const review = useRequest('reviewRoll')
  const subject = shallowRef<RollSubject>()
  const reading = ref<{ label: string; fraction: number }>()
  /** The files of the drop in hand. More may join while they are read. */
  let queue: ChosenFile[] | undefined

  function cancel(): void {
    queue = reading.value = subject.value = undefined
    for (const request of [inspection, recognition, review]) request.cancel()
  }
  watch(() => store.generation, cancel)

  /** Undefined if the reading is cancelled. */
  async function readAll(files: ChosenFile[], targets: Target[]): Promise<RollSubject | undefined> {
    const found: RollSubject = { reads: [], positions: [] }
    const names = store.analysis.trades.map(({ name }) => name)
    for (const [done, file] of files.entries()) {
      reading.value = { label: `Reading ${file.name}…`, fraction: done / files.length }
      if (await recognition.send({ handle: file.handle, names })) found.positions.push(file)
      else if (queue === files) {
        found.reads.push(...(await readFile(file, targets, inspection.send)))
        if (inspection.failure.value) notices.showFailure(inspection.failure.value)
      }
      if (queue !== files) return undefined
    }
    return found
  }

  /** Sends files on to the import dialog, with the readings that it need not repeat. */
  function passOn(reads: ReadFile[]): void {
    const files = new Map(reads.map(({ file }) => [file.handle, file]))
    for (const { file, options, inspection: read } of reads)
      if (Object.keys(options).length === 0) imports.inspected.set(file.handle, read)
    navigation.sendFiles('market', [...files.values()])
  }

  /** Opens the roll if any file carries on what the market holds. Otherwise the files are imported on `screen`. */
  async function receive(files: ChosenFile[], screen: 'market' | 'trades' = 'market'): Promise<void> {
    if (files.length === 0) return
    if (queue) return void queue.push(...files)
    const targets = targetsOf(store.analysis.market)
    // Another dialog works on the analysis as it is, and the import dialog queues what is dropped on it.
    const isBusy = !subject.value && (imports.waiting.length > 0 || imports.reading)
    if (targets.length === 0 || isBusy) return navigation.sendFiles(screen, files)
    const all = (queue = [...files])
    const found = await readAll(all, targets)
    if (!found) return
    queue = reading.value = undefined
    const { reads, positions } = found
    if (subject.value) subject.value = withMore(subject.value, found)
    else if (
      reads.some((read) => isUpdate(read, targets, all.length === 1)) ||
      (reads.length > 0 && positions.length > 0)
    )
      subject.value = found
    else if (positions.length > 0 || screen === 'trades') navigation.sendFiles('trades', all)
    else passOn(reads)
  }

  watch(
    () => navigation.offeredFiles,
    (files) => void receive(files),
  )

  /** Moves the valuation date at once where there is nothing to say, and otherwise opens the roll. */
  function moveDate(date: string | undefined): FieldProblem[] {
    const { analysis } = store
    const { market, trades } = analysis
    const set = (): FieldProblem[] => store.set(['market', 'date'], date, 'Change valuation date')
    if (!date || !market.date || date === market.date || trades.length === 0) return set()
    const open = (): void => void (subject.value = { reads: [], positions: [], date })
    if (leftBehind(analysis, date).length > 0) open()
    else
      void review
        .send({ before: { market, trades }, after: { market: { ...market, date }, trades } })
        .then((found) => {
          if (!found && !review.failure.value) return
          if (found && found.changes.length + found.warnings.length === 0) set()
          else open()
        })
    return []
  }

  return { subject, reading, receive, moveDate, passOn, cancel }
})
