<script setup lang="ts">
/** What the reader detected, each with a way to override it. */
import { computed } from 'vue'
import type { Layout } from '../../../../src-engine/protocol/reading'
import { TENOR_UNITS, type FileKind, type ReaderOptions } from '../../../../src-engine/schema/market-data'
import { DATE_ORDER_NAMES, KIND_NAMES, SEPARATOR_NAMES } from '../../../../src-engine/views/reading'
import SelectField from '../../../ui/SelectField.vue'

const ENCODINGS = {
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16 LE',
  'utf-16be': 'UTF-16 BE',
  'windows-1252': 'Western',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1254': 'Turkish',
  big5: 'Big5',
  gb18030: 'GBK',
  shift_jis: 'Shift-JIS',
  'euc-jp': 'EUC-JP',
  'euc-kr': 'Korean',
}
const DECIMALS = { point: 'point (1.5)', comma: 'comma (1,5)' }
const KINDS = Object.fromEntries(
  Object.entries(KIND_NAMES).map(([kind, name]) => [kind, name.replace(/^an? /, '')]),
)
const STRIKES = { absolute: 'prices', 'percent-of-spot': 'relative to the spot' }
const MAX_COLUMNS = 500

const props = defineProps<{ layout: Layout; kind?: FileKind }>()
const options = defineModel<ReaderOptions>({ required: true })

interface Override {
  option: keyof ReaderOptions
  label: string
  choices: { value: string | undefined; label: string }[]
}

function field(
  option: keyof ReaderOptions,
  label: string,
  names: Record<string, string> | string[] = [],
): Override {
  const pairs = Array.isArray(names)
    ? [...new Set(names)].slice(0, MAX_COLUMNS).map((name) => [name, name])
    : Object.entries(names)
  const found = option === 'kind' ? props.kind : props.layout[option]
  const detected = options.value[option] === undefined ? found : undefined
  const automatic =
    detected === undefined
      ? 'Automatic'
      : `Auto: ${new Map(pairs as [string, string][]).get(detected) ?? detected}`
  const choices = [
    { value: undefined, label: automatic },
    ...pairs.map(([value, text]) => ({ value, label: text })),
  ]
  return { option, label, choices }
}

const fields = computed(() => {
  const { sheets, headers, valueColumns } = props.layout
  const { kind = 'history', layout } = props
  const isSet = (option: keyof ReaderOptions): boolean =>
    (layout[option] ?? options.value[option]) !== undefined
  return [
    field('kind', 'Read as', KINDS),
    ...(sheets
      ? [field('sheet', 'Sheet', sheets)]
      : [field('encoding', 'Encoding', ENCODINGS), field('separator', 'Separator', SEPARATOR_NAMES)]),
    ...(kind === 'history' || kind === 'chain' || isSet('dateOrder')
      ? [field('dateOrder', 'Date order', DATE_ORDER_NAMES)]
      : []),
    field('decimal', 'Decimal mark', DECIMALS),
    ...(kind === 'history' || (kind === 'curve' && isSet('column'))
      ? [field('column', 'Value column', valueColumns)]
      : []),
    ...(kind === 'history'
      ? [field('dateColumn', 'Date column', headers), field('symbolColumn', 'Symbol column', headers)]
      : []),
    ...(isSet('tenorUnit') ? [field('tenorUnit', 'Terms in', [...TENOR_UNITS])] : []),
    ...(isSet('volUnit')
      ? [field('volUnit', 'Volatilities in', { percent: 'percent', decimal: 'decimals' })]
      : []),
    ...(isSet('strikes') ? [field('strikes', 'Strikes', STRIKES)] : []),
  ]
})
</script>

<template>
  <div class="fields overrides">
    <SelectField
      v-for="{ option, label, choices } in fields"
      :key="option"
      :label="label"
      :options="choices"
      :model-value="options[option]"
      @update:model-value="options = { ...options, [option]: $event }"
    />
  </div>
</template>

<style scoped>
.overrides {
  grid-template-columns: repeat(auto-fill, minmax(190px, 1fr));
}
</style>
