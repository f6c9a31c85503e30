<script setup lang="ts">
/** A modal dialog, open for as long as it is mounted. Escape and the cross ask for `close`. */
import { X } from '@lucide/vue'
import { onBeforeUnmount, onMounted, useId, useTemplateRef } from 'vue'
import AppButton from './AppButton.vue'

defineProps<{ title: string; wide?: boolean }>()
const emit = defineEmits<{ close: [] }>()
const id = useId()
const dialog = useTemplateRef('dialog')

onMounted(() => dialog.value?.showModal())
// Closing it natively returns the focus to where it was.
onBeforeUnmount(() => dialog.value?.close())
</script>

<template>
  <dialog ref="dialog" :class="{ broad: wide }" :aria-labelledby="id" @cancel.prevent="emit('close')">
    <h2 :id="id">{{ title }}</h2>
    <div class="stack body"><slot /></div>
    <footer v-if="$slots.actions" class="row"><slot name="actions" /></footer>
    <AppButton class="close" kind="quiet" :icon="X" label="Close" @click="emit('close')" />
  </dialog>
</template>

<style scoped>
dialog[open] {
  display: flex;
  flex-direction: column;
  width: 520px;
  max-height: calc(100vh - 64px);
  padding: 0;
  border: 1px solid var(--border);
  border-radius: var(--radius-large);
  background: var(--surface);
  color: var(--text);
  box-shadow: var(--shadow-floating);
}
dialog.broad {
  width: min(980px, 92vw);
}
dialog::backdrop {
  background: rgb(10 14 22 / 45%);
}
h2 {
  padding: var(--space-4) 56px var(--space-3) var(--space-5);
  font-size: var(--text-large);
  overflow-wrap: anywhere;
}
.body {
  padding: 2px var(--space-5) var(--space-5);
  overflow: auto;
}
footer {
  justify-content: flex-end;
  padding: var(--space-3) var(--space-5);
  border-top: 1px solid var(--border);
}
.close {
  position: absolute;
  top: var(--space-3);
  right: var(--space-3);
}
</style>
