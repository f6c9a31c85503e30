<script setup lang="ts">
/** What a series needs beyond its use: a name, the direction of an exchange rate, or an interest rate's basis. */
import { ArrowLeftRight } from '@lucide/vue'
import { computed } from 'vue'
import type { SeriesSummary } from '../../../src-engine/analysis/market-review'
import AppButton from '../../shared/components/AppButton.vue'
import NumberField from '../../shared/components/NumberField.vue'
import SelectField from '../../shared/components/SelectField.vue'
import TextField from '../../shared/components/TextField.vue'
import { useAnalysisStore } from '../../shared/stores/analysis'
import { exchangeRateText, factorNamed } from '../factors'
import { RATE_BASES, RATE_UNITS } from '../rate-bases'
import { aimedAt, type Choice } from './plan'

const props = defineProps<{ series: SeriesSummary; objection?: string }>()
const choice = defineModel<Choice>({ required: true })
const store = useAnalysisStore()
const market = computed(() => store.analysis.market)

function change(fields: Partial<Choice>): void {
  choice.value = { ...choice.value, ...fields }
}

const replaces = computed(() => factorNamed(market.value, choice.value.name) !== undefined)
const quote = computed(() => {
  const { value } = props.series.last
  const { name, invert, domestic } = choice.value
  return exchangeRateText(name, invert ? 1 / value : value, market.value.currency ?? domestic)
})
const crossRate = computed(() => {
  const { currency } = market.value
  return currency && choice.value.domestic && choice.value.domestic !== currency
})
const owners = computed(() => [
  { value: undefined, label: `Domestic${market.value.currency ? ` (${market.value.currency})` : ''}` },
  ...market.value.currencies.map(({ name }) => name),
])
</script>

<template>
  <div class="stack tight">
    <div v-if="choice.use === 'rate'" class="fields">
      <SelectField
        label="Rate of"
        :options="owners"
        :model-value="choice.rateOf"
        @update:model-value="change({ rateOf: $event })"
      />
      <SelectField
        class="wide"
        label="Basis"
        :options="RATE_BASES"
        :model-value="choice.basis"
        @update:model-value="change({ basis: $event })"
      />
      <SelectField
        label="Quoted in"
        :options="RATE_UNITS"
        :model-value="choice.unit"
        @update:model-value="change({ unit: $event })"
      />
      <NumberField
        label="Term"
        unit="days"
        integer
        optional
        :model-value="choice.days"
        @update:model-value="change({ days: $event })"
      />
    </div>
    <div v-else class="fields">
      <TextField
        class="wide"
        :label="choice.use === 'asset' ? 'Name' : 'Foreign currency'"
        :hint="replaces && !objection ? `This becomes the history of ${choice.name}.` : undefined"
        :model-value="choice.name"
        @update:model-value="choice = aimedAt(choice, $event)"
      />
      <div v-if="choice.use === 'currency'" class="row wide quote">
        <strong class="figures">{{ quote }}</strong>
        <AppButton small :icon="ArrowLeftRight" @click="change({ invert: !choice.invert })">Flip</AppButton>
      </div>
    </div>
    <p v-if="objection" class="small objection" role="alert">{{ objection }}</p>
    <p v-else-if="choice.use === 'currency' && crossRate" class="small objection">
      By its name this is a rate against {{ choice.domestic }}, but the domestic currency is
      {{ market.currency }}.
    </p>
  </div>
</template>

<style scoped>
.quote {
  min-height: var(--control-height);
  margin-top: 21px;
}
.objection {
  color: var(--danger);
}
</style>
