<script setup lang="ts">
import { capitalised } from '../../../../src-engine/base/wording'
import type { Question } from '../../../../src-engine/protocol/reading'
import AppButton from '../../../ui/AppButton.vue'
import AppNotice from '../../../ui/AppNotice.vue'
import DateField from '../../../ui/DateField.vue'
import SelectField from '../../../ui/SelectField.vue'

const MAX_BUTTONS = 6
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
      <div v-else-if="question.choices.length > MAX_BUTTONS" class="fields">
        <SelectField label="Use" :options="question.choices" @update:model-value="$emit('answer', $event)" />
      </div>
      <div v-else class="row">
        <AppButton v-for="{ value, label } in question.choices" :key="value" @click="$emit('answer', value)">
          {{ value === label && question.option !== 'tenorUnit' ? label : capitalised(label) }}
        </AppButton>
      </div>
    </div>
  </AppNotice>
</template>
