// The files of a roll, what each is paired with, and the analyst's say in that.
import { computed, shallowRef, type ComputedRef, type Ref } from 'vue'
import type { Problem } from '../../../src-engine/base/errors'
import type { Market } from '../../../src-engine/schema/market'
import type { Answer, Answers } from '../../../src-engine/schema/roll/update'
import { useRequest } from '../../stores/use-request'
import { matchArrivals, type Pairing } from './match'
import { arrivalsOf, readWith, type ReadFile } from './read-files'
import { targetsOf, type Target } from './targets'
import { planUpdates, type Step } from './updates'

export interface Pairings {
  targets: Target[]
  reads: ComputedRef<ReadFile[]>
  pairings: ComputedRef<Pairing[]>
  steps: ComputedRef<Step[]>
  /** Whether a file is being read again, and why that failed. */
  reading: ComputedRef<boolean>
  problems: Ref<Problem[]>
  assign(pairing: Pairing, target: string | undefined): void
  answer(pairing: Pairing, about: keyof Answers, answer: Answer): void
  /** Reads a file again, with the answer to its reader's question. */
  settle(read: ReadFile, option: string, value: string): Promise<void>
}

export function usePairings(market: Market, given: () => ReadFile[]): Pairings {
  const targets = targetsOf(market)
  const request = useRequest('inspectFile')
  const reread = shallowRef(new Map<ReadFile, ReadFile>())
  const assigned = shallowRef(new Map<string, Target | undefined>())
  const answers = shallowRef<Record<string, Answers>>({})
  const planned = new Map<string, Step[]>()

  const latest = (read: ReadFile): ReadFile =>
    reread.value.has(read) ? latest(reread.value.get(read)!) : read
  const reads = computed(() => given().map(latest))
  const matches = computed(() => matchArrivals(reads.value.flatMap(arrivalsOf), targets))
  const pairings = computed(() =>
    matches.value.map((match): Pairing => {
      const target = assigned.value.get(match.id)
      if (!assigned.value.has(match.id) || (target && target === match.target)) return match
      return {
        ...match,
        target,
        reason: target ? 'By your choice' : 'Skipped',
        isTied: false,
        doubt: undefined,
      }
    }),
  )

  return {
    targets,
    reads,
    pairings,
    steps: computed(() => planUpdates(pairings.value, market, answers.value, planned)),
    reading: request.running,
    problems: request.problems,
    assign({ id }, target) {
      assigned.value = new Map(assigned.value).set(
        id,
        targets.find((known) => known.id === target),
      )
      answers.value = { ...answers.value, [id]: {} }
    },
    answer({ id }, about, answer) {
      // A jump is found in what the first answer makes of the history.
      answers.value = {
        ...answers.value,
        [id]: { ...(about === 'jump' && answers.value[id]), [about]: answer },
      }
    },
    async settle(read, option, value) {
      const again = await readWith(read.file, { ...read.options, [option]: value }, targets, request.send)
      if (again) reread.value = new Map(reread.value).set(read, { ...again, only: read.only })
    },
  }
}
