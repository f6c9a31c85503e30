<script setup lang="ts">
/** A factor's option chain, and which of its quotes a calibration is to use. */
import { computed } from 'vue'
import type { FieldPath } from '../../../src-engine/base/errors'
import type { ChainUse } from '../../../src-engine/schema/market'
import { expiriesOf, type EmbeddedChain } from '../../../src-engine/schema/market-data'
import { expiryTable } from '../../../src-engine/views/expiries'
import { useAnalysisStore } from '../../stores/analysis'
import AppButton from '../../ui/AppButton.vue'
import AppNotice from '../../ui/AppNotice.vue'
import AppPanel from '../../ui/AppPanel.vue'
import NumberField from '../../ui/NumberField.vue'
import SelectField from '../../ui/SelectField.vue'
import TableView from '../../ui/TableView.vue'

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
