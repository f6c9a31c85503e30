<script setup lang="ts">
/** Where an asset's forward curve comes from. Its lists are in `ForwardView`. It belongs in a `.fields` grid. */
import { computed } from 'vue'
import type { FieldPath } from '../../../src-engine/base/errors'
import type { ForwardStatus } from '../../../src-engine/protocol/market-review'
import type { Asset } from '../../../src-engine/schema/market'
import NumberField from '../../ui/NumberField.vue'
import { optionsOf } from '../../ui/options'
import SelectField from '../../ui/SelectField.vue'
import { FORWARD_KINDS, forwardKindOf } from './forward-kinds'
import { setForwardKind } from './set-forward-kind'

const props = defineProps<{ asset: Asset; path: FieldPath; found?: ForwardStatus }>()
const kind = computed(() => forwardKindOf(props.asset))
const kinds = computed(() =>
  optionsOf(FORWARD_KINDS).map((option) => ({
    ...option,
    disabled: (option.value === 'history' || option.value === 'chain') && !props.asset[option.value],
  })),
)
/** To a ten-thousandth of a percent. */
const fromHistory = computed(() => props.found?.value && Math.round(props.found.value * 1e6) / 1e6)
</script>

<template>
  <SelectField
    label="Forward from"
    :model-value="kind"
    :options="kinds"
    :apply="(next) => setForwardKind(path, next, found)"
  />
  <NumberField v-if="kind === 'history'" label="Dividend yield" :model-value="fromHistory" percent disabled />
  <NumberField
    v-else-if="kind === 'yield' || kind === 'dividends'"
    :label="kind === 'yield' ? 'Dividend yield' : 'Further yield'"
    :path="[...path, 'dividendYield']"
    :placeholder="kind === 'yield' ? 'None stated' : 'None'"
    :hint="kind === 'dividends' ? 'On top of the list' : undefined"
    percent
    optional
  />
</template>
