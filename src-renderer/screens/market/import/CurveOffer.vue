<script setup lang="ts">
/** A yield curve: whose rate it is, its basis and its unit, over the quotes that the valuation date will use. */
import { computed } from 'vue'
import { counted, percent } from '../../../../src-engine/base/wording'
import { daysBetween } from '../../../../src-engine/dates/date'
import { isQuotedCurve } from '../../../../src-engine/schema/market'
import type { EmbeddedCurve } from '../../../../src-engine/schema/market-data'
import { curveRowOn, describeCurve } from '../../../../src-engine/views/market-tables'
import { useAnalysisStore } from '../../../stores/analysis'
import DateField from '../../../ui/DateField.vue'
import SelectField from '../../../ui/SelectField.vue'
import { entriesOf } from '../factors'
import { CURVE_BASES, RATE_UNITS } from '../rate-bases'
import RemarkList from '../RemarkList.vue'
import { addCurve, proposeCurve } from './curve-plan'
import type { Offer, OfferedFile } from './offer'
import { useProposal } from './use-proposal'
import ValueStrip from './ValueStrip.vue'

const STALE_DAYS = 7

const props = defineProps<{ curve: EmbeddedCurve; file: OfferedFile }>()
const { market } = useAnalysisStore().analysis
const foreign = market.currencies.map(({ name }) => name)

const proposal = computed(() => proposeCurve(props.curve, props.file.words))
const inUse = market.currencies.find(
  ({ rate }) => isQuotedCurve(rate) && rate.curve.data?.source.sha256 === props.curve.source.sha256,
)
/** A currency that the file names and the market lacks. */
const newCurrency = computed(() => {
  const { currency } = proposal.value
  const known = [market.currency, ...entriesOf(market).map(({ name }) => name)]
  return currency && market.currency && !known.includes(currency) ? currency : undefined
})
const rateOf = useProposal(
  () =>
    [props.file.forFactor, inUse?.name, proposal.value.currency].find(
      (name) => name && foreign.includes(name),
    ) ?? newCurrency.value,
)
const held = computed(
  () => (rateOf.value ? market.currencies.find(({ name }) => name === rateOf.value)?.rate : market.rate) ?? 0,
)
/** How the same file is read now, if the analyst has opened it again. */
const before = computed(() =>
  isQuotedCurve(held.value) && held.value.curve.data?.source.sha256 === props.curve.source.sha256
    ? held.value
    : undefined,
)
const basis = useProposal(() => before.value?.basis ?? proposal.value.basis ?? 'continuous')
const unit = useProposal(() => before.value?.unit ?? proposal.value.unit)
const needsDate = computed(
  () => !market.date && props.curve.tenors.some(({ time }) => typeof time === 'string'),
)
const date = useProposal(() => market.date ?? (needsDate.value ? props.curve.dates?.at(-1) : undefined))

const owners = computed(() => [
  { value: undefined, label: `Domestic${market.currency ? ` (${market.currency})` : ''}` },
  ...foreign,
  ...(newCurrency.value
    ? [{ value: newCurrency.value, label: `${newCurrency.value} (a new currency)` }]
    : []),
])
const replaces = computed(() => {
  if (held.value === 0) return undefined
  return `Replaces ${typeof held.value === 'number' ? `the flat ${percent(held.value)}` : 'its present rates'}.`
})
const row = computed(() => curveRowOn(props.curve, date.value))
const quotes = computed(
  () =>
    row.value?.quotes.map(({ label, value }) => ({
      label,
      text: percent(unit.value === 'percent' ? value / 100 : value),
    })) ?? [],
)
const caption = computed(() => {
  if (!row.value?.date) return 'The quotes'
  return `The quotes of ${row.value.date}${!date.value && props.curve.dates?.length !== 1 ? ', until a valuation date is set' : ''}`
})
const warnings = computed(() => {
  const { currency } = proposal.value
  const owner = rateOf.value ?? market.currency
  const age = row.value?.date && date.value ? daysBetween(row.value.date, date.value) : 0
  return [
    !row.value &&
      `The file starts on ${props.curve.dates?.[0]}, after the valuation date ${date.value}. Nothing prices until that date is moved.`,
    age > STALE_DAYS &&
      `The last quotes are ${counted(age, 'day')} older than the valuation date ${date.value}.`,
    owner &&
      currency &&
      owner !== currency &&
      `By its names this is a ${currency} curve, but it is to be used for ${owner}.`,
  ].filter((text) => typeof text === 'string')
})

const offer = computed((): Offer => ({
  objection: needsDate.value && !date.value ? 'Maturity dates need a valuation date.' : undefined,
  arrival: rateOf.value,
  apply(draft) {
    addCurve(
      draft.market,
      { rateOf: rateOf.value, basis: basis.value, unit: unit.value },
      props.curve,
      props.file.options,
    )
    draft.market.date ??= date.value
  },
}))
defineExpose({ offer })
</script>

<template>
  <div class="stack tight">
    <p>{{ describeCurve(curve) }}</p>
    <div class="fields roomy">
      <SelectField v-model="rateOf" label="Rate of" :options="owners" :hint="replaces" />
      <SelectField
        v-model="basis"
        label="Basis"
        :options="CURVE_BASES"
        :hint="
          proposal.basis
            ? 'Proposed from the file’s names.'
            : 'The file does not say. Check it with its source.'
        "
      />
      <SelectField
        v-model="unit"
        label="Quoted in"
        :options="RATE_UNITS"
        :hint="curve.unit ? 'As the file says.' : 'Proposed from the size of the quotes.'"
      />
      <DateField v-if="needsDate" v-model="date" label="Valuation date" />
    </div>
    <ValueStrip v-if="row" :caption="caption" :values="quotes" />
    <RemarkList :warnings="warnings" />
  </div>
</template>
