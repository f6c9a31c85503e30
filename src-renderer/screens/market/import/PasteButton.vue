<script setup lang="ts">
/** Imports a table from the clipboard, by its button or by Paste anywhere outside a field. */
import { ClipboardPaste } from '@lucide/vue'
import { onMounted, onUnmounted } from 'vue'
import AppButton from '../../../ui/AppButton.vue'
import { useImportStore } from './store'

const imports = useImportStore()

function onPaste(event: ClipboardEvent): void {
  const inField = document.activeElement?.closest('input, textarea')
  if (event.defaultPrevented || inField || document.querySelector('dialog[open]')) return
  void imports.paste()
}
onMounted(() => window.addEventListener('paste', onPaste))
onUnmounted(() => window.removeEventListener('paste', onPaste))
</script>

<template>
  <AppButton :icon="ClipboardPaste" title="Import a table copied from a spreadsheet" @click="imports.paste"
    >Paste</AppButton
  >
</template>
