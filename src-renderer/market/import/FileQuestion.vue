<script setup lang="ts">
import type { Question } from '../../../src-engine/analysis/reading'
import AppButton from '../../shared/components/AppButton.vue'
import AppNotice from '../../shared/components/AppNotice.vue'
import DateField from '../../shared/components/DateField.vue'
import SelectField from '../../shared/components/SelectField.vue'
import { capitalised } from '../../shared/names'

const MOST_BUTTONS = 6
defineProps<{ question: Question }>()
defineEmits<{ answer: [value: string] }>()
</script>

<template>
  <AppNotice tone="warning" title="The file leaves one thing open">
    <div class="stack tight">
      <p>{{ question.text }}</p>
      <div v-if="question.option === 'expiry'" class="fields">
        <DateField
          label="Expiry"
          hint="Press Enter to go on."
          @update:model-value="$emit('answer', $event)"
        />
      </div>
      <div v-else-if="question.choices.length > MOST_BUTTONS" class="fields">
        <SelectField label="Use" :options="question.choices" @update:model-value="$emit('answer', $event)" />
      </div>
      <div v-else class="row">
        <AppButton v-for="{ value, label } in question.choices" :key="value" @click="$emit('answer', value)">
          {{ value === label ? label : capitalised(label) }}
        </AppButton>
      </div>
    </div>
  </AppNotice>
</template>
