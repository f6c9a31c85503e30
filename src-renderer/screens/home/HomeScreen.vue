<script setup lang="ts">
import { FilePlus, FileText, FolderOpen, Play } from '@lucide/vue'
import { onMounted, shallowRef } from 'vue'
import type { RecentFile, Sample } from '../../../src-engine/protocol/bridge'
import { useDocumentStore } from '../../stores/document'
import AppButton from '../../ui/AppButton.vue'
import AppPanel from '../../ui/AppPanel.vue'
import DropZone from '../../ui/DropZone.vue'
import ScreenPage from '../../ui/ScreenPage.vue'
import RecoveryOffer from './RecoveryOffer.vue'

const file = useDocumentStore()
const samples = shallowRef<Sample[]>([])
const recentFiles = shallowRef<RecentFile[]>([])

onMounted(async () => (samples.value = await window.quantoscope.samples()))
onMounted(async () => (recentFiles.value = await window.quantoscope.recentFiles()))
</script>

<template>
  <ScreenPage title="Home" subtitle="From market files to a price with an honest error bar, offline.">
    <template #actions>
      <AppButton :icon="FilePlus" @click="file.startNew()">New analysis</AppButton>
      <AppButton :icon="FolderOpen" @click="file.open({ kind: 'dialog' })">Open…</AppButton>
    </template>
    <RecoveryOffer />
    <div class="start">
      <DropZone />
      <AppPanel title="Recent files" flush>
        <p v-if="recentFiles.length === 0" class="muted none">
          Analyses that you save or open are listed here.
        </p>
        <div v-else class="recent">
          <button
            v-for="{ handle, name, folder } in recentFiles"
            :key="handle"
            type="button"
            :title="folder"
            @click="file.open({ kind: 'file', handle })"
          >
            <FileText class="muted" :size="15" aria-hidden="true" />
            <span class="truncate">{{ name }}</span>
            <span class="small muted truncate spacer">{{ folder }}</span>
          </button>
        </div>
      </AppPanel>
    </div>
    <section class="stack tight" aria-labelledby="samples">
      <div class="row">
        <h2 id="samples">Samples</h2>
        <span class="muted">One click prices each. Their market data is simulated.</span>
      </div>
      <div class="samples">
        <div v-for="{ id, title, description } in samples" :key="id" class="sample">
          <button type="button" :aria-describedby="`sample-${id}`" @click="file.open({ kind: 'sample', id })">
            <strong class="spacer">{{ title }}</strong>
            <Play :size="14" aria-hidden="true" />
          </button>
          <p :id="`sample-${id}`" class="small muted">{{ description }}</p>
        </div>
      </div>
    </section>
  </ScreenPage>
</template>

<style scoped>
.start {
  display: grid;
  grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
  gap: var(--space-4);
  min-height: 28vh;
  margin-bottom: var(--space-2);
}
.none {
  padding: 0 var(--space-4);
}
.recent {
  max-height: 22vh;
  overflow: auto;
}
.recent button {
  display: flex;
  align-items: center;
  gap: var(--space-2);
  width: 100%;
  padding: 6px var(--space-4);
  border: 0;
  outline-offset: -2px;
  background: none;
  text-align: left;
  cursor: pointer;
}
.recent button:hover {
  background: var(--surface-sunken);
}
.samples {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(max(280px, 26%), 1fr));
  gap: var(--space-3);
}
.sample {
  position: relative;
  padding: var(--space-3) var(--space-4);
  border: 1px solid var(--border);
  border-radius: var(--radius-large);
  background: var(--surface);
  box-shadow: var(--shadow);
}
.sample:hover {
  border-color: var(--accent);
}
.sample button {
  display: flex;
  gap: var(--space-2);
  width: 100%;
  margin-bottom: var(--space-1);
  padding: 0;
  border: 0;
  background: none;
  text-align: left;
  cursor: pointer;
}
/* The whole card takes the click. */
.sample button::after {
  position: absolute;
  inset: 0;
  content: '';
}
.sample svg {
  margin-top: 2px;
  color: var(--accent);
}
</style>
