<script setup lang="ts">
/** What a series needs beyond its use: a name, an exchange rate's direction, a rate's basis, or a volatility's owner. */
import { ArrowLeftRight } from '@lucide/vue'
import { computed } from 'vue'
import type { SeriesSummary } from '../../../../src-engine/protocol/market-review'
import { useAnalysisStore } from '../../../stores/analysis'
import AppButton from '../../../ui/AppButton.vue'
import AppNotice from '../../../ui/AppNotice.vue'
import CheckField from '../../../ui/CheckField.vue'
import NumberField from '../../../ui/NumberField.vue'
import SelectField from '../../../ui/SelectField.vue'
import TextField from '../../../ui/TextField.vue'
import { exchangeRateText, factorNamed } from '../factors'
import { RATE_BASES, RATE_UNITS } from '../rate-bases'
import { assignedTo, choiceWarning, volatilityOwners, type Choice } from './plan'

const props = defineProps<{ series: SeriesSummary; choices: Choice[]; objection?: string }>()
const choice = defineModel<Choice>({ required: true })
const store = useAnalysisStore()
const market = computed(() => store.analysis.market)

function change(fields: Partial<Choice>): void {
  choice.value = { ...choice.value, ...fields }
}

const replacement = computed(() => {
  const factor = factorNamed(market.value, choice.value.name)
  const dates = factor?.history?.data?.dates
  if (dates?.length)
    return `This replaces the history of ${factor?.name}, from ${dates[0]} to ${dates.at(-1)}.`
  return factor && `This becomes the history of ${factor.name}.`
})
const volatilityHint = computed(() => {
  const held = factorNamed(market.value, choice.value.volOf ?? '')?.volHistory?.data
  return held
    ? `This replaces ${held.name}, from ${held.source.name}.`
    : 'It moves that factor’s volatilities in VaR and stresses. No price depends on it.'
})
const quote = computed(() => {
  const { value } = props.series.last
  const { name, invert, domestic } = choice.value
  return exchangeRateText(name, invert ? 1 / value : value, market.value.currency ?? domestic)
})
const warning = computed(() => choiceWarning(choice.value, market.value))
const domesticAssets = computed(() => market.value.assets.filter(({ currency }) => !currency))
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
    <div v-else-if="choice.use === 'volatility'" class="fields">
      <SelectField
        class="wide"
        label="Volatility of"
        :hint="volatilityHint"
        :options="volatilityOwners(choices, market)"
        :model-value="choice.volOf"
        @update:model-value="change({ volOf: $event })"
      />
      <NumberField
        label="Term of its options"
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
        :hint="objection ? undefined : replacement"
        :model-value="choice.name"
        @update:model-value="choice = assignedTo(choice, $event)"
      />
      <div v-if="choice.use === 'currency'" class="row wide quote">
        <strong class="figures">{{ quote }}</strong>
        <AppButton small :icon="ArrowLeftRight" @click="change({ invert: !choice.invert })">Flip</AppButton>
      </div>
    </div>
    <CheckField
      v-if="choice.use === 'currency' && domesticAssets.length > 0"
      :label="`${domesticAssets.length === 1 ? `${domesticAssets[0].name} is` : `The ${domesticAssets.length} assets so far are`} priced in ${choice.name}`"
      :hint="
        choice.claimsAssets
          ? undefined
          : `Unticked: priced in ${market.currency ?? choice.domestic ?? 'the domestic currency'}, with no conversion.`
      "
      :model-value="choice.claimsAssets ?? false"
      @update:model-value="change({ claimsAssets: $event })"
    />
    <p v-if="objection" class="small objection" role="alert">{{ objection }}</p>
    <AppNotice v-else-if="warning">{{ warning }}</AppNotice>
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
