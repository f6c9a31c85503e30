<script setup lang="ts">
/** A factor's option chain, and which of its quotes a calibration is to use. */
import { computed } from 'vue'
import type { FieldPath } from '../../../src-engine/base/errors'
import type { ChainUse } from '../../../src-engine/schema/market'
import { expiriesOf, type EmbeddedChain } from '../../../src-engine/schema/market-data'
import { expiryTable } from '../../../src-engine/views/expiries'
import AppPanel from '../../ui/AppPanel.vue'
import NumberField from '../../ui/NumberField.vue'
import SelectField from '../../ui/SelectField.vue'
import TableView from '../../ui/TableView.vue'

const USES: { value: ChainUse['use']; label: string }[] = [
  { value: 'out-of-the-money', label: 'Out of the money' },
  { value: 'calls', label: 'Calls' },
  { value: 'puts', label: 'Puts' },
]

const EXERCISES: { value: ChainUse['exercise']; label: string }[] = [
  { value: 'european', label: 'European (indices)' },
  { value: 'american', label: 'American (shares, funds)' },
]

const props = defineProps<{ data: EmbeddedChain; exercise?: ChainUse['exercise']; path: FieldPath }>()
const expiries = computed(() => [{ value: undefined, label: 'All' }, ...expiriesOf(props.data)])
const table = computed(() => expiryTable(props.data))
</script>

<template>
  <AppPanel title="Quotes to calibrate to" subtitle="The Smile tab shows them, and why any is left out.">
    <div class="fields">
      <SelectField label="Expiry" :path="[...path, 'expiry']" :options="expiries" />
      <SelectField label="Options" :path="[...path, 'use']" :options="USES" />
      <NumberField label="Minimum volume" :path="[...path, 'minVolume']" unit="contracts" />
      <SelectField
        class="wide"
        label="Exercise"
        :path="[...path, 'exercise']"
        :model-value="exercise ?? 'european'"
        :options="EXERCISES"
        :hint="exercise === 'american' ? 'The early-exercise premium is taken out of each quote.' : undefined"
      />
    </div>
  </AppPanel>
  <TableView :table="table" :max-height="320" />
</template>
