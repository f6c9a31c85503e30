import { defineStore } from 'pinia'
import { computed, ref, watch } from 'vue'
import type { FieldPath } from '../../../src-engine/base/errors'
import type { Market } from '../../../src-engine/schema/market'
import { PRODUCTS, type Trade } from '../../../src-engine/schema/products/registry'
import {
  newTrade,
  restrike,
  unavailableReason,
  type MarketWithSpots,
} from '../../../src-engine/schema/products/terms'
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
  const wanted = ref(0)
  /** The model under which the live price is shown. */
  const modelName = ref<string>()
  let lookUp: { market: Market; done: Promise<unknown> } | undefined

  /** The index of the trade in the form. */
  const chosen = computed({
    get: () => Math.max(0, Math.min(wanted.value, store.analysis.trades.length - 1)),
    set: (index) => (wanted.value = index),
  })
  /** The indices of the trades that have a problem. */
  const troubled = computed(() => new Set(store.problemsAt(['trades']).map(({ path }) => path[1])))
  /** The market as typed and as looked up. `today` is absent while the spots are being looked up, or if they cannot be. */
  const desk = computed((): MarketWithSpots & { today?: MarketUsed } => {
    const today = spots.answer.value
    return {
      market: store.analysis.market,
      today,
      spot: (name) => today?.factors.find((factor) => factor.name === name)?.spot ?? NaN,
    }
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
    const { trades } = store.analysis
    insert('Add trade', trades.length, [newTrade(type, unusedName(PRODUCTS[type].title, trades), desk.value)])
  }

  function duplicate(): void {
    const { trades } = store.analysis
    const original = trades[chosen.value]
    const name = unusedName(`${original.name.replace(/ copy( \d+)?$/, '')} copy`, trades)
    insert('Duplicate trade', chosen.value + 1, [{ ...original, name }])
  }

  /** Replaces the chosen trade by one with other terms. */
  function amend(label: string, amended: Trade): FieldProblem[] {
    const trade = restrike(store.analysis.trades[chosen.value], amended, desk.value)
    return store.edit(label, (draft) => (draft.trades[chosen.value] = trade))
  }

  return {
    chosen,
    modelName,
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
