<script setup lang="ts">
import { computed } from 'vue'
import type { FieldPath } from '../../../../src-engine/base/errors'
import { formatNumber } from '../../../../src-engine/base/format'
import { percent } from '../../../../src-engine/base/wording'
import { dailyWatch, defaultBarrier, type Barrier } from '../../../../src-engine/schema/products/barrier'
import { productOf, underlyingsOf, type Trade } from '../../../../src-engine/schema/products/registry'
import { isOnPerformances, watchedLevel } from '../../../../src-engine/schema/products/terms'
import { useProblemsAt } from '../../../composables/use-field'
import type { FieldProblem } from '../../../stores/problems'
import CheckField from '../../../ui/CheckField.vue'
import SelectField from '../../../ui/SelectField.vue'
import { useTradesStore } from '../store'
import LevelField from './LevelField.vue'
import TimeField from './TimeField.vue'
import TimesField from './TimesField.vue'

const KNOCKS = [
  { value: 'none', label: 'None' },
  { value: 'out', label: 'Knock-out' },
  { value: 'in', label: 'Knock-in' },
] as const
const LEVELS = { lower: 'Lower level', upper: 'Upper level' }

/** `unit` is that of what it watches, where that is a price. */
const props = defineProps<{
  trade: Extract<Trade, { right: string }> & { barrier?: Barrier }
  unit?: string
}>()
const book = useTradesStore()
const problemsAt = useProblemsAt()
const at = (...field: string[]): FieldPath => book.at('barrier', ...field)

const isShare = computed(() => isOnPerformances(props.trade))
const level = computed(() => watchedLevel(props.trade, book.desk))
const levelHint = computed(() => {
  if (!Number.isFinite(level.value)) return undefined
  return `Today: ${isShare.value ? percent(level.value) : formatNumber(level.value)}`
})
const isOnOneAsset = computed(
  () => (productOf(props.trade).pricedUnderlyings?.(props.trade) ?? underlyingsOf(props.trade)).length === 1,
)
const ownProblem = computed(() => problemsAt(at()).find(({ path }) => path.length === at().length))

const set = (barrier: Barrier | undefined): FieldProblem[] =>
  book.replace('Change barrier', { ...props.trade, barrier } as Trade)

function setKnock(knock: Barrier['knock'] | 'none'): FieldProblem[] {
  if (knock === 'none') return set(undefined)
  const { barrier, maturity } = props.trade
  return set({
    ...(barrier ?? defaultBarrier(isShare.value ? 1 : level.value, maturity, book.desk.market)),
    knock,
  })
}

function setObservations(observations: Barrier['observations'] = 1): FieldProblem[] {
  const from = observations === 'continuous' ? book.datedFrom?.date : undefined
  return set({ ...props.trade.barrier!, observations, from })
}
</script>

<template>
  <div class="stack">
    <div class="fields">
      <SelectField
        label="Barrier"
        :model-value="trade.barrier?.knock ?? 'none'"
        :options="KNOCKS"
        :error="ownProblem?.message"
        :apply="setKnock"
      />
      <template v-if="trade.barrier">
        <LevelField
          label="Rebate"
          :path="at('rebate')"
          :is-share="isShare"
          :unit="book.desk.market.currency"
          placeholder="None"
          optional
        />
        <LevelField
          v-for="(label, side) in LEVELS"
          :key="side"
          :label="label"
          :path="at(side)"
          :is-share="isShare"
          :reference="level"
          :unit="unit"
          :hint="trade.barrier[side] === undefined ? undefined : levelHint"
          placeholder="None"
          optional
        />
      </template>
    </div>
    <template v-if="trade.barrier">
      <TimesField
        label="Barrier watched"
        noun="observation"
        :field="['barrier', 'observations']"
        :maturity="trade.maturity"
        :can-be-continuous="isOnOneAsset"
        :suggested="() => dailyWatch(trade.maturity, book.desk.market)"
        :apply="setObservations"
      >
        <TimeField
          v-if="trade.barrier.observations === 'continuous' || trade.barrier.from !== undefined"
          label="Watched since"
          :path="at('from')"
          placeholder="Today"
          optional
        />
      </TimesField>
      <CheckField
        label="Already touched"
        hint="For a hit that no history shows."
        :path="at('touched')"
        :apply="(touched) => set({ ...trade.barrier!, touched: touched || undefined })"
      />
    </template>
  </div>
</template>
