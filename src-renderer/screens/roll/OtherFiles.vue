<script setup lang="ts">
/** The files that cannot be read as they stand, and the choice of those that go on to the import dialog. */
import { computed, reactive, watchEffect } from 'vue'
import { groupBy } from '../../../src-engine/base/collections'
import AppNotice from '../../ui/AppNotice.vue'
import CheckField from '../../ui/CheckField.vue'
import FileQuestion from '../market/import/FileQuestion.vue'
import type { ReadFile } from './read-files'
import type { Pairings } from './use-pairings'

const props = defineProps<{ files: Pairings }>()
const passedOn = defineModel<ReadFile[]>({ required: true })
const { reads, pairings } = props.files
const chosen = reactive(new Map<string, boolean>())

/** A file that matches nothing goes on unless it is declined. One that was skipped, or has more series, may. */
const leftOver = computed(() =>
  groupBy(reads.value, ({ file }) => [file.handle]).flatMap(([read]) => {
    const own = pairings.value.filter(({ arrival }) => arrival.read.file.handle === read.file.handle)
    const isUsed = own.some(({ target }) => target)
    const hasMore =
      own.every(({ arrival }) => arrival.kind === 'history') && own.some(({ target }) => !target)
    if (isUsed && !hasMore) return []
    const label = `Afterwards, import ${isUsed ? 'other series from ' : ''}${read.file.name}`
    const isWanted = chosen.get(read.file.handle) ?? (!isUsed && !own.some(({ isMatched }) => isMatched))
    return [{ read, label, isWanted }]
  }),
)
watchEffect(
  () => (passedOn.value = leftOver.value.filter(({ isWanted }) => isWanted).map(({ read }) => read)),
)
</script>

<template>
  <template v-for="(read, index) in reads" :key="index">
    <section v-if="read.inspection.status === 'ambiguous'" class="stack tight" :aria-label="read.file.name">
      <strong>{{ read.file.name }}</strong>
      <FileQuestion
        :question="read.inspection.question"
        @answer="files.settle(read, read.inspection.question.option, $event)"
      />
    </section>
    <AppNotice v-else-if="read.inspection.status === 'refused'" tone="error">{{
      read.inspection.message
    }}</AppNotice>
  </template>
  <div v-if="leftOver.length > 0" class="stack tight">
    <CheckField
      v-for="{ read, label, isWanted } in leftOver"
      :key="read.file.handle"
      :label="label"
      :model-value="isWanted"
      @update:model-value="chosen.set(read.file.handle, $event)"
    />
  </div>
</template>
