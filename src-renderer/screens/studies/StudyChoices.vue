<script setup lang="ts">
/** A card for each kind of study that can be added. */
import { STUDY_DEFINITIONS, type StudyType } from '../../../src-engine/schema/studies/registry'
import AppButton from '../../ui/AppButton.vue'
import AppPanel from '../../ui/AppPanel.vue'

defineProps<{ types: readonly StudyType[] }>()
defineEmits<{ choose: [type: StudyType] }>()
</script>

<template>
  <div class="choices">
    <AppPanel v-for="type in types" :key="type" :title="STUDY_DEFINITIONS[type].title">
      <template #actions>
        <AppButton small :label="`Add ${STUDY_DEFINITIONS[type].title}`" @click="$emit('choose', type)"
          >Add</AppButton
        >
      </template>
      <p class="muted">{{ STUDY_DEFINITIONS[type].description }}</p>
    </AppPanel>
  </div>
</template>

<style scoped>
.choices {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(260px, 1fr));
  gap: var(--space-3);
}
</style>
