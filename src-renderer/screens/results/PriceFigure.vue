<script setup lang="ts">
/** A price in large type, with its interval. */
import { computed } from 'vue'
import type { Estimate } from '../../../src-engine/base/estimate'
import { estimateParts } from '../../../src-engine/base/format'

const props = defineProps<{ price: Estimate; currency?: string }>()
const parts = computed(() => estimateParts(props.price))
</script>

<template>
  <p class="figures" data-testid="price">
    <strong>{{ parts.value }}</strong>
    <span v-if="parts.halfWidth" class="muted">{{ ` ± ${parts.halfWidth}` }}</span>
    <span v-if="currency" class="muted">{{ ` ${currency}` }}</span>
  </p>
</template>

<style scoped>
p {
  font-size: var(--text-large);
  line-height: 1.1;
}
strong {
  font-size: var(--text-figure);
  letter-spacing: -0.02em;
}
</style>
