<script setup lang="ts" generic="T extends string | number | boolean | undefined">
import { computed } from 'vue'
import { useField, type FieldProps } from '../composables/use-field'
import FieldFrame from './FieldFrame.vue'

const props = defineProps<
  FieldProps<T> & { options: readonly (T | { value: T; label: string; disabled?: boolean })[] }
>()
const emit = defineEmits<{ 'update:modelValue': [value: T] }>()
const { value, frame, control, commit } = useField<T>(props, (next) => emit('update:modelValue', next))

/** A value that is not among the options is still shown, so that the field never displays a different one. */
const choices = computed(() => {
  const offered = props.options.map((option) =>
    typeof option === 'object' ? option : { value: option, label: String(option), disabled: false },
  )
  if (offered.some((choice) => choice.value === value.value)) return offered
  return [{ value: value.value, label: String(value.value ?? 'Choose…'), disabled: true }, ...offered]
})

function choose(event: Event): void {
  const select = event.target as HTMLSelectElement
  if (!commit(choices.value[select.selectedIndex].value)) select.value = String(value.value ?? '')
}
</script>

<template>
  <FieldFrame v-bind="frame">
    <select v-bind="control" class="control" :value="String(value ?? '')" @change="choose">
      <option
        v-for="choice in choices"
        :key="String(choice.value)"
        :value="String(choice.value ?? '')"
        :disabled="choice.disabled"
      >
        {{ choice.label }}
      </option>
    </select>
  </FieldFrame>
</template>
