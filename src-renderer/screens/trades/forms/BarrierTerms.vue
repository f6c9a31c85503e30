<script setup lang="ts">
import type { FieldPath } from '../../../../src-engine/base/errors'
import { yearsTo } from '../../../../src-engine/dates/day-count'
import { defaultBarrier, type Barrier } from '../../../../src-engine/schema/products/barrier'
import type { Quanto } from '../../../../src-engine/schema/products/quanto'
import { priceUnit } from '../../../../src-engine/schema/products/underlyings'
import type { FieldProblem } from '../../../stores/problems'
import NumberField from '../../../ui/NumberField.vue'
import SelectField from '../../../ui/SelectField.vue'
import { useTradesStore } from '../store'

const KNOCKS = [
  { value: 'none', label: 'None' },
  { value: 'out', label: 'Knock-out' },
  { value: 'in', label: 'Knock-in' },
] as const
const LEVELS = { lower: 'Lower level', upper: 'Upper level' }

const props = defineProps<{ trade: Quanto }>()
const book = useTradesStore()
const at = (field: string): FieldPath => book.at('barrier', field)

function firstTerms(): Omit<Barrier, 'knock'> {
  const { maturity, asset } = props.trade
  const { date } = book.desk.market
  const years = typeof maturity === 'number' || date ? yearsTo(maturity, date) : 1
  return defaultBarrier(book.desk.spot(asset), years)
}

function setKnock(knock: Barrier['knock'] | 'none'): FieldProblem[] {
  const barrier = knock === 'none' ? undefined : { ...(props.trade.barrier ?? firstTerms()), knock }
  return book.amend('Change barrier', { ...props.trade, barrier })
}
</script>

<template>
  <div class="fields">
    <SelectField
      label="Barrier"
      :model-value="trade.barrier?.knock ?? 'none'"
      :options="KNOCKS"
      :apply="setKnock"
    />
    <template v-if="trade.barrier">
      <NumberField label="Observations" :path="at('observations')" unit="dates" integer live />
      <NumberField
        v-for="(label, level) in LEVELS"
        :key="level"
        :label="label"
        :path="at(level)"
        :unit="priceUnit(trade.asset, book.desk.market)"
        placeholder="None"
        optional
        live
      />
    </template>
  </div>
</template>
