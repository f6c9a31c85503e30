import { readonly, ref, type Ref } from 'vue'

const prefersDark = window.matchMedia('(prefers-color-scheme: dark)')
const theme = ref<'light' | 'dark'>(prefersDark.matches ? 'dark' : 'light')
prefersDark.addEventListener('change', ({ matches }) => (theme.value = matches ? 'dark' : 'light'))

/** The system's theme, for what style sheets cannot reach. */
export function useTheme(): Readonly<Ref<'light' | 'dark'>> {
  return readonly(theme)
}
