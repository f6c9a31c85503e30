<script setup lang="ts">
import type { ModelType } from '../../../src-engine/schema/models/registry'
import { MODEL_TITLES } from '../../../src-engine/schema/models/terms'

defineEmits<{ choose: [type: ModelType] }>()

const PURPOSES: Record<ModelType, string> = {
  'black-scholes': 'Constant volatility: historical, EWMA, implied or typed. The usual place to start.',
  ngarch: 'Daily volatility that clusters and rises after falls. Fitted to years of daily prices.',
  egarch: 'The same idea in the logarithm of the variance. Fitted to years of daily prices.',
  heston: 'Random variance that returns to a mean, which gives a smile. Fitted to an option chain.',
  'hull-white': 'Random, lognormal volatility. Its parameters are typed.',
}
</script>

<template>
  <div class="stack tight">
    <button v-for="(purpose, type) in PURPOSES" :key="type" type="button" @click="$emit('choose', type)">
      <strong>{{ MODEL_TITLES[type] }}</strong>
      <span class="small muted">{{ purpose }}</span>
    </button>
  </div>
</template>

<style scoped>
button {
  display: grid;
  padding: var(--space-2) var(--space-3);
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface);
  text-align: left;
  cursor: pointer;
}
button:hover {
  border-color: var(--accent);
}
</style>
