<script setup lang="ts">
/** The file that a history, a chain, a curve or a grid came from, and what the reader said of it. */
import { computed } from 'vue'
import type { FieldPath } from '../../../src-engine/base/errors'
import { counted } from '../../../src-engine/base/wording'
import type { ChainUse, History, QuotedCurve, SurfaceUse } from '../../../src-engine/schema/market'
import { readerOptionsSchema } from '../../../src-engine/schema/market-data'
import { useAnalysisStore } from '../../stores/analysis'
import AppButton from '../../ui/AppButton.vue'
import AppPanel from '../../ui/AppPanel.vue'
import { useImportStore } from './import/store'
import RemarkList from './RemarkList.vue'

const props = defineProps<{
  kind: 'history' | 'volatility history' | 'chain' | 'curve' | 'grid'
  use: History | ChainUse | SurfaceUse | QuotedCurve['curve']
  path: FieldPath
  /** For data that something must replace. Otherwise `path` is cleared. */
  remove?: () => void
}>()
const store = useAnalysisStore()
const imports = useImportStore()
const data = computed(() => props.use.data!)

const extent = computed(() => {
  const found = data.value
  if ('quotes' in found)
    return `An option chain of ${counted(found.quotes.length, 'quote')}${found.date ? `, of ${found.date}` : ''}`
  if ('vols' in found)
    return `A volatility grid of ${counted(found.expiries.length, 'expiry', 'expiries')} and ${counted(found.strikes.length, 'strike')}${found.date ? `, of ${found.date}` : ''}`
  if ('tenors' in found)
    return `A curve of ${counted(found.tenors.length, 'tenor')}${found.dates ? `, from ${found.dates[0]} to ${found.dates.at(-1)}` : ''}`
  return `${counted(found.dates.length, 'value')} under “${found.column}”, from ${found.dates[0]} to ${found.dates.at(-1)}`
})

const reopen = (): Promise<void> =>
  imports.reopen(data.value.source, readerOptionsSchema.strip().parse(props.use))
</script>

<template>
  <AppPanel :title="data.source.name" :subtitle="extent">
    <template #actions>
      <AppButton small @click="reopen">
        {{ imports.known.has(data.source.sha256) ? 'Preview and skipped rows…' : 'Read the file again…' }}
      </AppButton>
      <AppButton
        kind="quiet"
        small
        @click="remove ? remove() : store.set(path, undefined, `Remove the ${kind}`)"
        >Remove the {{ kind }}</AppButton
      >
    </template>
    <RemarkList :notes="data.notes" :warnings="data.warnings" />
    <p class="small muted checksum">SHA-256 {{ data.source.sha256 }}</p>
  </AppPanel>
</template>

<style scoped>
.checksum {
  overflow-wrap: anywhere;
}
</style>
