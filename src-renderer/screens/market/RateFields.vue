<script setup lang="ts">
/** An interest rate, typed or taken from an imported series. It belongs in a `.fields` grid. */
import { computed } from 'vue'
import type { FieldPath } from '../../../src-engine/base/errors'
import type { LookedUp } from '../../../src-engine/protocol/market-review'
import type { Market } from '../../../src-engine/schema/market'
import { useAnalysisStore } from '../../stores/analysis'
import AppButton from '../../ui/AppButton.vue'
import NumberField from '../../ui/NumberField.vue'
import SelectField from '../../ui/SelectField.vue'
import { RATE_BASES, RATE_UNITS } from './rate-bases'
import RemarkList from './RemarkList.vue'

const props = defineProps<{ label: string; path: FieldPath; rate: Market['rate']; found?: LookedUp }>()
const store = useAnalysisStore()
/** Rounded to a ten-thousandth of a percent. */
const shown = computed(() => props.found?.value && Math.round(props.found.value * 1e6) / 1e6)
const at = (field: string): FieldPath => [...props.path, field]
</script>

<template>
  <NumberField
    v-if="typeof rate === 'number'"
    class="wide"
    :label="label"
    :path="path"
    percent
    :hint="rate === 0 ? 'Zero so far. Type it, or drop a file of rates.' : 'Annual, continuously compounded.'"
  />
  <template v-else>
    <NumberField :label="label" :model-value="shown" percent disabled />
    <SelectField class="wide" label="Basis" :path="at('basis')" :options="RATE_BASES" />
    <SelectField label="Quoted in" :path="at('unit')" :options="RATE_UNITS" />
    <NumberField label="Term" :path="at('days')" unit="days" integer optional />
    <div class="row full">
      <p class="small spacer" :class="found?.error ? 'refusal' : 'muted'">
        {{ found?.error ?? found?.notes[0] }}
      </p>
      <AppButton small @click="store.set(path, shown ?? 0, `Type ${label}`)">Type the rate instead</AppButton>
    </div>
    <div v-if="found?.warnings.length" class="full"><RemarkList :warnings="found.warnings" /></div>
  </template>
</template>

<style scoped>
.refusal {
  color: var(--danger);
}
</style>
