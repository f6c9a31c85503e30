<script setup lang="ts">
/** Offers the dividend yields that just-imported histories show, to the assets that have no dividends yet. */
import { computed, watch } from 'vue'
import { listed, percent } from '../../../../src-engine/base/wording'
import { useAnalysisStore } from '../../../stores/analysis'
import { useRequest } from '../../../stores/use-request'
import AppButton from '../../../ui/AppButton.vue'
import AppNotice from '../../../ui/AppNotice.vue'
import { useImportStore } from './store'

const store = useAnalysisStore()
const imports = useImportStore()
const { answer, send } = useRequest('historyYields')

const assets = computed(() =>
  store.analysis.market.assets.filter(
    ({ name, history, dividendYield, dividends, forwards }) =>
      imports.newHistories.includes(name) &&
      history?.data?.closes &&
      dividendYield === undefined &&
      !dividends &&
      !forwards,
  ),
)
watch(
  assets,
  () =>
    assets.value.length > 0 &&
    send({ market: { ...store.analysis.market, assets: assets.value, rate: 0, currencies: [] } }),
  { immediate: true },
)
const yields = computed(
  () => answer.value?.filter(({ name }) => assets.value.some((asset) => asset.name === name)) ?? [],
)

function accept(): void {
  const names = yields.value.map(({ name }) => name)
  store.edit('Take dividend yields from the histories', ({ market }) => {
    for (const asset of market.assets) if (names.includes(asset.name)) asset.dividendYield = 'history'
  })
}
</script>

<template>
  <AppNotice v-if="yields.length > 0">
    The last year’s adjusted closes show a dividend yield of
    {{ listed(yields.map(({ name, value }) => `${percent(value)} for ${name}`)) }}.
    <template #actions>
      <AppButton small @click="accept">{{
        yields.length > 1 ? 'Use these yields' : 'Use this yield'
      }}</AppButton>
      <AppButton small kind="quiet" @click="imports.newHistories = []">Not now</AppButton>
    </template>
  </AppNotice>
</template>
