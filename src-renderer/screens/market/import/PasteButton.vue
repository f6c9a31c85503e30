<script setup lang="ts">
/** Imports a table from the clipboard, by its button or by Paste anywhere outside a field. */
import { ClipboardPaste } from '@lucide/vue'
import { onMounted, onUnmounted } from 'vue'
import { useNoticesStore } from '../../../stores/notices'
import AppButton from '../../../ui/AppButton.vue'
import { useRollStore } from '../../roll/store'

const roll = useRollStore()
const notices = useNoticesStore()

/** Giving options, even none, always opens a preview: a pasted table has no name of its own. */
async function paste(): Promise<void> {
  const file = await window.quantoscope.pastedTable()
  if (file) await roll.receive([{ ...file, options: {} }])
  else
    notices.show(
      'warning',
      'The clipboard holds no table. Copy the cells with their headers, and paste again.',
    )
}

function onPaste(event: ClipboardEvent): void {
  const inField = document.activeElement?.closest('input, textarea')
  if (event.defaultPrevented || inField || document.querySelector('dialog[open]')) return
  void paste()
}
onMounted(() => window.addEventListener('paste', onPaste))
onUnmounted(() => window.removeEventListener('paste', onPaste))
</script>

<template>
  <AppButton :icon="ClipboardPaste" title="Import a table copied from a spreadsheet" @click="paste"
    >Paste</AppButton
  >
</template>
