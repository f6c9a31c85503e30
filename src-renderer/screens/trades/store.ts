import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import type { FieldPath } from '../../../src-engine/base/errors'
import type { Time } from '../../../src-engine/dates/day-count'
import type { Market } from '../../../src-engine/schema/market'
import { checkTrade } from '../../../src-engine/schema/products/check'
import { rescheduled } from '../../../src-engine/schema/products/maturity'
import { PRODUCTS, type Trade } from '../../../src-engine/schema/products/registry'
import {
  isStruckAtForward,
  newTrade,
  restrike,
  unavailableReason,
  type MarketWithSpots,
} from '../../../src-engine/schema/products/terms'
import type { Today } from '../../../src-engine/schema/products/trade-dates'
import type { MarketUsed } from '../../../src-engine/schema/results/run-result'
import { useAnalysisStore } from '../../stores/analysis'
import { unusedName } from '../../stores/names'
import { useNoticesStore } from '../../stores/notices'
import type { FieldProblem } from '../../stores/problems'
import { useRequest } from '../../stores/use-request'

/** What the Trades screen remembers between visits, and the edits that it makes to the book. */
export const useTradesStore = defineStore('trades', () => {
  const store = useAnalysisStore()
  const notices = useNoticesStore()
  const spots = useRequest('marketToday')
  const forwards = useRequest('forwardPrices')
  /** What the answer of `forwards` is for. */
  const forwardsFor = shallowRef<{ market: Market; time: Time }>()
  const wanted = ref(0)
  const tab = ref<'payoff' | 'timeline'>('payoff')
  /** The model under which the live price is shown. */
  const modelName = ref<string>()
  let lookUp: { market: Market; done: Promise<unknown> } | undefined

  /** The index of the trade in the form. */
  const chosen = computed({
    get: () => Math.max(0, Math.min(wanted.value, store.analysis.trades.length - 1)),
    set: (index) => (wanted.value = index),
  })
  const trade = computed(() => store.analysis.trades.at(chosen.value))
  const isMarketSound = computed(() => store.problemsAt(['market']).length === 0)
  /** The indices of the trades that have a problem. */
  const troubled = computed(() => new Set(store.problemsAt(['trades']).map(({ path }) => path[1])))
  /** The market as typed and as looked up. `today` is absent while the spots are being looked up, or if they cannot be. */
  const desk = computed((): MarketWithSpots & { today?: MarketUsed } => {
    const today = spots.answer.value
    return {
      market: store.analysis.market,
      today,
      spot: (name) => today?.factors.find((factor) => factor.name === name)?.spot ?? NaN,
      forward(name, time) {
        const isCurrent =
          forwardsFor.value?.market === store.analysis.market && forwardsFor.value.time === time
        return (isCurrent ? forwards.answer.value?.[name] : undefined) ?? NaN
      },
    }
  })
  /** The valuation date and its calendar, if the chosen trade has dates: times that are typed into it then become dates. */
  const datedFrom = computed((): Today | undefined => {
    const { date, calendar, holidays } = store.analysis.market
    return date && typeof trade.value?.maturity === 'string' ? { date, calendar, holidays } : undefined
  })
  /** The path of a field of the chosen trade. */
  const at = (...field: FieldPath): FieldPath => ['trades', chosen.value, ...field]

  watch(
    () => store.generation,
    () => (wanted.value = 0),
    { flush: 'sync' },
  )

  /** Looks up the spots, unless that was done for the market as it stands. */
  async function refreshSpots(): Promise<void> {
    const { market } = store.analysis
    if (lookUp?.market !== market || spots.failure.value) {
      spots.reset()
      lookUp = { market, done: spots.send({ market }) }
    }
    await lookUp.done
  }

  async function refreshForwards(time: Time): Promise<void> {
    const { market } = store.analysis
    if (forwardsFor.value?.market === market && forwardsFor.value.time === time) return
    forwardsFor.value = undefined
    if (await forwards.send({ market, time })) forwardsFor.value = { market, time }
  }

  function insert(label: string, index: number, trades: Trade[]): boolean {
    const refused = store.edit(label, (draft) => draft.trades.splice(index, 0, ...trades))
    if (refused.length > 0) notices.show('error', refused[0].message)
    else chosen.value = index
    return refused.length === 0
  }

  async function add(type: Trade['type']): Promise<void> {
    const obstacle = unavailableReason(type, store.analysis.market)
    if (obstacle) return notices.show('warning', obstacle)
    await refreshSpots()
    const blank = newTrade(type, PRODUCTS[type].title, desk.value)
    if (isStruckAtForward(blank)) await refreshForwards(blank.maturity!)
    const { trades } = store.analysis
    insert('Add trade', trades.length, [newTrade(type, unusedName(blank.name, trades), desk.value)])
  }

  function duplicate(): void {
    const { trades } = store.analysis
    const original = trades[chosen.value]
    const name = unusedName(`${original.name.replace(/ copy( \d+)?$/, '')} copy`, trades)
    insert('Duplicate trade', chosen.value + 1, [{ ...original, name }])
  }

  /** Replaces the chosen trade by one with other terms. */
  function replace(label: string, next: Trade): FieldProblem[] {
    return store.edit(label, (draft) => (draft.trades[chosen.value] = next))
  }

  /** The same, for a change of what it is written on, which a strike at the money follows. */
  function amend(label: string, amended: Trade): FieldProblem[] {
    return replace(label, restrike(trade.value!, amended, desk.value))
  }

  /** The trade's other dates follow. */
  function setMaturity(maturity: Time): FieldProblem[] {
    const { market } = store.analysis
    const refused: FieldProblem[] = []
    checkTrade({ ...trade.value, maturity } as Trade, market, new Set(), ([field], predicate) => {
      if (field === 'maturity')
        refused.push({ path: at(field), predicate: `${predicate}.`, message: predicate })
    })
    return refused.length > 0
      ? refused
      : replace('Change Maturity', rescheduled(trade.value!, maturity, market))
  }

  return {
    chosen,
    trade,
    tab,
    modelName,
    isMarketSound,
    datedFrom,
    refreshForwards,
    replace,
    setMaturity,
    troubled,
    desk,
    at,
    spotProblems: spots.problems,
    refreshSpots,
    insert,
    add,
    duplicate,
    amend,
  }
})
