// The analysis as a roll would leave it, in stages: new data, then the date and the offers, then the positions.
import { computed, reactive, ref, shallowRef, type ComputedRef, type Ref } from 'vue'
import type { Problem } from '../../../src-engine/base/errors'
import type { Remarks } from '../../../src-engine/base/warnings'
import type { RollReview } from '../../../src-engine/protocol/roll-review'
import type { Analysis } from '../../../src-engine/schema/analysis'
import { leftBehind, oldCloses } from '../../../src-engine/schema/roll/left-behind'
import { useDebouncedRequest } from '../../composables/use-debounced-request'
import { edited } from '../../stores/analysis'
import { useRequest } from '../../stores/use-request'
import { applyUpdate, type BookUpdate } from '../positions/book-update'
import { proposedDate, withNewData } from './new-data'
import { offerDates, offerSpots, offerWindows, type RollOffer } from './offers'
import { recordAfterRoll } from './record'
import type { Step } from './updates'

export interface Roll {
  /** The date that the analyst has typed, if any, and the one that the roll goes to. */
  typedDate: Ref<string | undefined>
  date: ComputedRef<string | undefined>
  offers: ComputedRef<RollOffer[]>
  declined: Partial<Record<RollOffer['kind'], boolean>>
  /** What a position file is compared with, and what it does. */
  prepared: ComputedRef<Analysis>
  positions: Ref<BookUpdate | undefined>
  /** The outcome, with the studies that went with removed trades. */
  rolled: ComputedRef<{ analysis: Analysis; lostStudies: string[] }>
  remarks: ComputedRef<Remarks<string>>
  /** Undefined while it is being worked out, or while a question is open. */
  review: ComputedRef<RollReview | undefined>
  isReviewing: ComputedRef<boolean>
  problems: ComputedRef<Problem[]>
}

export function useRoll(held: Analysis, steps: Ref<Step[]>, isSettled: Ref<boolean>, asked?: string): Roll {
  const from = held.market.date
  const typedDate = ref(asked)
  const declined = reactive<Roll['declined']>({})
  const positions = shallowRef<BookUpdate>()
  const then = useRequest('marketToday')
  void then.send({ market: held.market })

  const data = computed(() => withNewData(held, steps.value))
  const date = computed(() => typedDate.value ?? proposedDate(data.value.analysis.market, steps.value))
  const moves = computed(() => from !== undefined && date.value !== from)

  const offers = computed((): RollOffer[] => {
    const { analysis, ratios } = data.value
    const spots = new Map(
      then.answer.value?.factors.map(({ name, spot }) => [name, spot / (ratios.get(name) ?? 1)]),
    )
    const spot = (name = ''): number => spots.get(name) ?? NaN
    return [
      ...(moves.value ? offerDates(analysis, { market: held.market, spot }) : []),
      ...(date.value ? offerSpots(analysis, held.market, date.value) : []),
      ...(moves.value ? offerWindows(analysis, held.market) : []),
    ]
  })
  const prepared = computed(() =>
    edited(data.value.analysis, (draft) => {
      draft.market.date = date.value
      for (const offer of offers.value) if (!declined[offer.kind]) offer.apply(draft)
    }),
  )
  const rolled = computed(() => {
    const update = positions.value
    let lostStudies: string[] = []
    const lastRoll = recordAfterRoll(held, data.value, prepared.value)
    const analysis = edited(prepared.value, (draft) => {
      if (update) lostStudies = applyUpdate(draft, update)
      draft.lastRoll = lastRoll
    })
    return { analysis, lostStudies }
  })

  const request = useDebouncedRequest('reviewRoll', () => {
    const { market, trades } = rolled.value.analysis
    if (!isSettled.value || !market.date || then.running.value) return undefined
    return { before: { market: held.market, trades: held.trades }, after: { market, trades } }
  })
  const review = computed(() => (request.behind.value ? undefined : request.answer.value))

  const remarks = computed(() => {
    const { analysis } = rolled.value
    const to = date.value
    const stays =
      !to || !isSettled.value ? [] : moves.value ? leftBehind(analysis, to) : oldCloses(analysis.market, to)
    const warnings = [
      ...data.value.warnings,
      ...stays.map(({ message }) => message),
      ...(review.value?.warnings ?? []),
    ]
    return { notes: data.value.notes, warnings }
  })

  const isReviewing = computed(() => request.behind.value || then.running.value)
  return {
    typedDate,
    date,
    offers,
    declined,
    prepared,
    positions,
    rolled,
    remarks,
    review,
    isReviewing,
    problems: request.problems,
  }
}
