<script setup lang="ts">
import { useField, type FieldProps } from '../composables/use-field'

// Without this default, Vue would turn an absent value into false, and hide the one at `path`.
const props = withDefaults(defineProps<FieldProps<boolean>>(), { modelValue: undefined })
const emit = defineEmits<{ 'update:modelValue': [value: boolean] }>()
const { value, frame, control, commit } = useField<boolean>(props, (next) => emit('update:modelValue', next))

function toggle(event: Event): void {
  const box = event.target as HTMLInputElement
  if (!commit(box.checked)) box.checked = value.value ?? false
}
</script>

<template>
  <div class="check">
    <input v-bind="control" type="checkbox" :checked="value" @change="toggle" />
    <label :for="frame.id" :class="{ 'visually-hidden': hideLabel, muted: disabled }">{{ label }}</label>
    <p
      v-if="frame.error ?? hint"
      :id="`${frame.id}-note`"
      class="small"
      :class="frame.error ? 'refusal' : 'muted'"
    >
      {{ frame.error ?? hint }}
    </p>
  </div>
</template>

<style scoped>
.check {
  position: relative;
  display: grid;
  grid-template-columns: auto 1fr;
  align-content: start;
  column-gap: var(--space-2);
}
input {
  margin-top: 2px;
}
p {
  grid-column: 2;
}
.refusal {
  color: var(--danger);
}
</style>
