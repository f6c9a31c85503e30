<script setup lang="ts">
/** Summarises an option chain, and asks for its underlying. */
import { computed } from 'vue'
import { formatNumber } from '../../../../src-engine/base/format'
import { counted } from '../../../../src-engine/base/wording'
import { expiriesOf, type Chain } from '../../../../src-engine/schema/market-data'
import { useAnalysisStore } from '../../../stores/analysis'
import SelectField from '../../../ui/SelectField.vue'
import TextField from '../../../ui/TextField.vue'
import { entriesOf } from '../factors'

const props = defineProps<{ chain: Chain; newName: string }>()
const owner = defineModel<string>({ required: true })
const store = useAnalysisStore()

const names = computed(() => entriesOf(store.analysis.market).map(({ name }) => name))
const existing = computed(() => names.value.find((name) => name === owner.value))
const summary = computed(() => {
  const { quotes, date, spot } = props.chain
  const expiries = expiriesOf(props.chain)
  const span =
    expiries.length === 1
      ? `on ${expiries[0]}`
      : `on ${expiries.length} dates from ${expiries[0]} to ${expiries.at(-1)}`
  const dated = date ? ` They are of ${date}.` : ' The file does not date them.'
  return `An option chain of ${counted(quotes.length, 'quote')}, expiring ${span}.${dated}${spot ? ` The spot is ${formatNumber(spot, 8)}.` : ''}`
})
</script>

<template>
  <div class="stack tight">
    <p>{{ summary }}</p>
    <div class="fields">
      <SelectField
        class="wide"
        label="Options on"
        :options="[{ value: undefined, label: 'A new asset' }, ...names]"
        :model-value="existing"
        @update:model-value="owner = $event ?? newName"
      />
      <TextField v-if="!existing" v-model="owner" class="wide" label="Name" />
    </div>
  </div>
</template>
