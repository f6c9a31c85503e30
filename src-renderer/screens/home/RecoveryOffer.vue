<script setup lang="ts">
import { onMounted, shallowRef } from 'vue'
import type { Recovery } from '../../../src-engine/protocol/bridge'
import { useDocumentStore } from '../../stores/document'
import AppButton from '../../ui/AppButton.vue'
import AppNotice from '../../ui/AppNotice.vue'

const file = useDocumentStore()
const recovery = shallowRef<Recovery>()

async function refresh(): Promise<void> {
  recovery.value = await window.quantoscope.recovery()
}
onMounted(refresh)

async function discard(): Promise<void> {
  await window.quantoscope.discardRecovery()
  await refresh()
}

function when(stamp: string): string {
  return new Date(stamp).toLocaleString('en-GB', { dateStyle: 'long', timeStyle: 'short' })
}
</script>

<template>
  <AppNotice v-if="recovery" tone="warning" title="Quantoscope stopped with unsaved work">
    {{ recovery.name }} was kept as it stood on {{ when(recovery.keptAt) }}.
    <template #actions>
      <AppButton kind="primary" @click="file.open({ kind: 'recovery' })">Recover</AppButton>
      <AppButton @click="discard">Discard</AppButton>
    </template>
  </AppNotice>
</template>
