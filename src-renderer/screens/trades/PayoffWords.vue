<script setup lang="ts">
/** What a trade pays, a sentence to a line, to be checked against its term sheet. */
import { computed } from 'vue'
import { tradeSentences } from '../../../src-engine/schema/products/describe'
import type { Trade } from '../../../src-engine/schema/products/registry'
import { useTradesStore } from './store'

const props = defineProps<{ trade: Trade }>()
const book = useTradesStore()

/** Every second part is a date, which must not break at its hyphens. */
const sentences = computed(() =>
  tradeSentences(props.trade, book.desk.today ?? book.desk.market).map((text) =>
    text.split(/(\d{4}-\d\d-\d\d)/),
  ),
)
</script>

<template>
  <div class="words" role="note" aria-label="Payoff in words">
    <p v-for="(parts, line) in sentences" :key="line">
      <span v-for="(part, index) in parts" :key="index" :class="{ date: index % 2 === 1 }">{{ part }}</span>
    </p>
  </div>
</template>

<style scoped>
.words {
  padding: var(--space-2) var(--space-4);
  border: 1px solid var(--border);
  border-radius: var(--radius-large);
  background: var(--surface);
  overflow-wrap: anywhere;
}
p + p {
  margin-top: var(--space-1);
}
.date {
  white-space: nowrap;
}
</style>
