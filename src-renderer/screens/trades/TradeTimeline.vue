<script setup lang="ts">
/** What has happened to the chosen trade, and what is to come. */
import { Download } from '@lucide/vue'
import { computed } from 'vue'
import type { Problem } from '../../../src-engine/base/errors'
import type { Trade } from '../../../src-engine/schema/products/registry'
import type { TradeLife } from '../../../src-engine/schema/results/life-cycle'
import { tableToCsv } from '../../../src-engine/views/table-text'
import {
  barrierTable,
  paymentTable,
  timelineEntries,
  timelineTable,
} from '../../../src-engine/views/timeline'
import AppButton from '../../ui/AppButton.vue'
import AppNotice from '../../ui/AppNotice.vue'
import AppPanel from '../../ui/AppPanel.vue'
import { saveExport } from '../../ui/exports'
import ProblemList from '../../ui/ProblemList.vue'
import TableView from '../../ui/TableView.vue'
import { useTradesStore } from './store'
import TimelineLine from './TimelineLine.vue'

const props = defineProps<{ trade: Trade; life?: TradeLife; problems: Problem[] }>()
const book = useTradesStore()

const entries = computed(() => (props.life ? timelineEntries(props.life) : []))
const tables = computed(() => {
  const { life, trade } = props
  if (!life) return []
  return [
    barrierTable(life) ?? [],
    paymentTable(life, trade.quantity, book.desk.market.currency) ?? [],
  ].flat()
})

async function save(): Promise<void> {
  if (!props.life) return
  const content = tableToCsv(timelineTable(props.life))
  await saveExport({ name: `Timeline of ${props.trade.name}`, format: 'csv', content })
}
</script>

<template>
  <div class="stack timeline">
    <ProblemList :problems="life?.problem ? [life.problem] : problems" title="No timeline" />
    <AppNotice v-for="{ message } in life?.warnings" :key="message" tone="warning" class="small">
      {{ message }}
    </AppNotice>
    <TableView v-for="table in tables" :key="table.title" :table="table" :max-height="230" />
    <AppPanel v-if="entries.length > 0" title="Dates" flush>
      <template #actions>
        <AppButton kind="quiet" small :icon="Download" label="Save every date as CSV" @click="save"
          >CSV</AppButton
        >
      </template>
      <ol aria-label="Dates">
        <TimelineLine v-for="entry in entries" :key="`${entry.when} ${entry.title}`" :entry="entry" />
      </ol>
    </AppPanel>
    <p v-else-if="life && !life.problem" class="muted">This trade has no dates.</p>
  </div>
</template>

<style scoped>
.timeline {
  gap: var(--space-3);
}
ol {
  padding: 0;
  list-style: none;
}
.timeline :deep(.table :is(th, td)) {
  padding-inline: var(--space-1) var(--space-2);
  white-space: nowrap;
}
</style>
