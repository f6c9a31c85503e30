<script setup lang="ts">
import type { Section } from '../../../src-engine/schema/results/section'
import EmptyState from '../../ui/EmptyState.vue'
import SectionView from '../../ui/SectionView.vue'

defineProps<{ section?: Section }>()
</script>

<template>
  <SectionView v-if="section" :section="section" />
  <EmptyState v-else title="Nothing has happened yet">
    A run lists here the trades that have paid, been hit, been called or matured, and how each note may end.
  </EmptyState>
</template>
