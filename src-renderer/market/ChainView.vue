<script setup lang="ts">
/** A factor's option chain, and which of its quotes a calibration is to use. */
import { computed } from 'vue'
import type { FieldPath } from '../../src-engine/analysis/errors'
import { expiriesOf, expiryTable } from '../../src-engine/analysis/expiries'
import type { ChainUse } from '../../src-engine/analysis/market'
import type { EmbeddedChain } from '../../src-engine/analysis/market-data'
import AppButton from '../shared/components/AppButton.vue'
import AppNotice from '../shared/components/AppNotice.vue'
import AppPanel from '../shared/components/AppPanel.vue'
import NumberField from '../shared/components/NumberField.vue'
import SelectField from '../shared/components/SelectField.vue'
import TableView from '../shared/components/TableView.vue'
import { useAnalysisStore } from '../shared/stores/analysis'

const USES: { value: ChainUse['use']; label: string }[] = [
  { value: 'out-of-the-money', label: 'Out of the money' },
  { value: 'calls', label: 'Calls' },
  { value: 'puts', label: 'Puts' },
]

const props = defineProps<{ data: EmbeddedChain; path: FieldPath }>()
const store = useAnalysisStore()
const expiries = computed(() => [{ value: undefined, label: 'All' }, ...expiriesOf(props.data)])
const table = computed(() => expiryTable(props.data))
</script>

<template>
  <AppNotice v-if="data.date && data.date !== store.analysis.market.date" tone="warning">
    These quotes are of {{ data.date }}, which is not the valuation date.
    <template #actions>
      <AppButton small @click="store.set(['market', 'date'], data.date, 'Change valuation date')"
        >Value on {{ data.date }}</AppButton
      >
    </template>
  </AppNotice>
  <AppPanel
    title="Quotes to calibrate to"
    subtitle="The Models screen shows the smile, and why any quote is left out."
  >
    <div class="fields">
      <SelectField label="Expiry" :path="[...path, 'expiry']" :options="expiries" />
      <SelectField label="Options" :path="[...path, 'use']" :options="USES" />
      <NumberField label="Least volume" :path="[...path, 'minVolume']" unit="contracts" />
    </div>
  </AppPanel>
  <TableView :table="table" :max-height="320" />
</template>
