<script setup lang="ts">
/** The report's own page, in a frame that may not run scripts. */
import { computed, ref } from 'vue'

const props = defineProps<{ html: string }>()

const STYLE_ELEMENT = /<style\b[^>]*>([^]*?)<\/style>/g

// The window's content security policy forbids styles written in markup, so they are set by script instead.
const markup = computed(() => props.html.replace(STYLE_ELEMENT, '').replaceAll(' style="', ' data-style="'))

/** Kept, so that retyping the title does not send the reader back to the top. */
let scrolled = 0

/** While something is dragged over it, the frame steps aside, so that a drop reaches the window as anywhere else. */
const aside = ref(false)

function applyStyles(view: Window & typeof globalThis): void {
  const sheet = new view.CSSStyleSheet()
  const [pageStyle] = props.html.matchAll(STYLE_ELEMENT)
  sheet.replaceSync(pageStyle[1])
  view.document.adoptedStyleSheets = [sheet]
  for (const element of view.document.querySelectorAll<HTMLElement>('[data-style]')) {
    element.style.cssText = element.dataset.style ?? ''
  }
}

/** A link to a section would otherwise load the window's own address into the frame. */
function followLink(event: MouseEvent): void {
  const link = (event.target as Element).closest('a')
  if (!link) return
  event.preventDefault()
  link.ownerDocument.getElementById(link.hash.slice(1))?.scrollIntoView()
}

function prepare(event: Event): void {
  const view = (event.target as HTMLIFrameElement).contentWindow as Window & typeof globalThis
  applyStyles(view)
  view.scrollTo(0, scrolled)
  view.addEventListener('scroll', () => (scrolled = view.scrollY))
  view.addEventListener('click', followLink)
  view.addEventListener('dragenter', () => (aside.value = true))
}
</script>

<template>
  <div class="preview" @pointermove="aside = false">
    <iframe
      title="Preview of the report"
      sandbox="allow-same-origin"
      :class="{ aside }"
      :srcdoc="markup"
      @load="prepare"
    />
  </div>
</template>

<style scoped>
.preview {
  height: 100%;
}
.aside {
  pointer-events: none;
}
iframe {
  display: block;
  width: 100%;
  height: 100%;
  border: 1px solid var(--border);
  border-radius: var(--radius-large);
  box-shadow: var(--shadow);
}
</style>
