<script setup lang="ts">
import { computed } from 'vue'
import { studyTypesIn } from '../../../src-engine/schema/studies/registry'
import { modelComparisonSection } from '../../../src-engine/views/model-comparison'
import { useRunStore } from '../../stores/run'
import SectionView from '../../ui/SectionView.vue'
import StudyShelf from '../studies/StudyShelf.vue'
import TwinOffer from './TwinOffer.vue'

const run = useRunStore()
const prices = computed(() => run.result && modelComparisonSection(run.result.results))
</script>

<template>
  <TwinOffer />
  <StudyShelf :types="studyTypesIn('models')" />
  <SectionView v-if="prices" :section="prices" :stale="run.stale" />
</template>
