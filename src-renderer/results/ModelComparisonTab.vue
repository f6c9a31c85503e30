<script setup lang="ts">
import { computed } from 'vue'
import { modelComparisonExhibit } from '../../src-engine/analysis/exhibits/model-comparison'
import ExhibitView from '../shared/components/ExhibitView.vue'
import { useRunStore } from '../shared/stores/run'
import StudyShelf from '../studies/StudyShelf.vue'
import TwinOffer from './TwinOffer.vue'

const run = useRunStore()
const prices = computed(() => run.result && modelComparisonExhibit(run.result.results))
</script>

<template>
  <TwinOffer />
  <StudyShelf :types="['grid']" />
  <ExhibitView v-if="prices" :exhibit="prices" :stale="run.stale" />
</template>
