<script setup lang="ts">
/** Every factor's parameters. Typing over a fitted value overrides it. */
import { computed, shallowRef } from 'vue'
import { counted } from '../../../src-engine/base/wording'
import type { ModelReview } from '../../../src-engine/protocol/model-review'
import { MODELS } from '../../../src-engine/schema/models/registry'
import { isFitted, parameterTerms, smileExpiryCount } from '../../../src-engine/schema/models/terms'
import AppButton from '../../ui/AppButton.vue'
import AppPanel from '../../ui/AppPanel.vue'
import { factsOf } from './factor-facts'
import ParameterCell from './ParameterCell.vue'
import TermVolDialog from './TermVolDialog.vue'
import { useParameters } from './use-parameters'

const props = defineProps<{ index: number; factors: string[]; review?: ModelReview }>()
const { model, typed, set } = useParameters(props.index)
const definition = computed(() => MODELS[model.value.type])
const terms = computed(() => parameterTerms(model.value.type))
const editing = shallowRef<{ factor: string; term: { key: string; label: string } }>()

/** A fitted smile takes the place of the optional fields, unless one of them is typed. */
const rows = computed(() =>
  props.factors.map((factor) => {
    const { type, factors } = model.value
    const kept = smileExpiryCount(type, factors?.[factor])
    const expiries = kept || smileExpiryCount(type, props.review?.used.fit?.estimates?.[factor])
    const isReplaced =
      expiries > 0 &&
      terms.value.every(({ key, hasDefault }) => !hasDefault || typed(factor, key) === undefined)
    return {
      factor,
      fields: terms.value.filter(({ hasDefault }) => !(isReplaced && hasDefault)),
      smile:
        (isReplaced || kept > 0) &&
        `${kept ? 'Kept from a fit' : 'Fitted'} at ${counted(expiries, 'expiry', 'expiries')}`,
      isKept: kept > 0,
      facts: factsOf(factor, props.review, factors?.[factor] !== undefined),
    }
  }),
)
const columns = computed(() =>
  terms.value.filter((term) => rows.value.some(({ fields }) => fields.includes(term))),
)
const hasSmiles = computed(() => rows.value.some(({ smile }) => smile))
const subtitle = computed(() => {
  const source = isFitted(model.value) ? ['Type over a fitted value to override it.'] : []
  const hint = columns.value.length === terms.value.length ? definition.value.typingHint : undefined
  return [...source, hint ?? []].flat().join(' ')
})

const discardSmile = (factor: string): unknown =>
  set(factor, { key: definition.value.fittedSmile!, label: 'smile' }, undefined)
</script>

<template>
  <AppPanel title="Parameters" :subtitle="subtitle" flush>
    <div class="scroller">
      <table class="table" aria-label="Parameters">
        <thead>
          <tr>
            <th scope="col">Factor</th>
            <th v-for="{ key, label, unit } in columns" :key="key" scope="col">
              {{ label }}
              <span v-if="unit" class="unit">({{ unit }})</span>
            </th>
            <th v-if="hasSmiles" scope="col">Smile</th>
          </tr>
        </thead>
        <tbody v-for="{ factor, fields, smile, isKept, facts } in rows" :key="factor">
          <tr>
            <th scope="row" class="truncate" :title="factor">{{ factor }}</th>
            <td v-for="term in columns" :key="term.key">
              <ParameterCell
                v-if="fields.includes(term)"
                :index="index"
                :factor="factor"
                :term="term"
                :used="review?.used"
                @edit-terms="editing = { factor, term }"
              />
            </td>
            <td v-if="hasSmiles">
              <div v-if="smile" class="row smile">
                {{ smile }}
                <AppButton
                  v-if="isKept"
                  small
                  :label="`Discard the smile of ${factor}`"
                  @click="discardSmile(factor)"
                  >Discard</AppButton
                >
              </div>
            </td>
          </tr>
          <tr v-if="facts.length > 0">
            <td />
            <td :colspan="columns.length + Number(hasSmiles)">
              <div class="row facts">
                <span v-for="{ text, tone } in facts" :key="text" class="badge" :class="tone">{{
                  text
                }}</span>
              </div>
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <TermVolDialog
      v-if="editing"
      v-bind="editing"
      :index="index"
      :review="review"
      @close="editing = undefined"
    />
  </AppPanel>
</template>

<style scoped>
.scroller {
  position: relative;
  max-height: 520px;
  overflow: auto;
}
.table td,
.table thead th:not(:first-child) {
  padding-inline: 0 var(--space-2);
  vertical-align: top;
}
.table thead th:not(:first-child) {
  text-align: right;
  vertical-align: middle;
}
.unit {
  font-weight: 400;
  white-space: nowrap;
}
.table tbody th {
  width: 1%;
  min-width: 64px;
  max-width: 140px;
  padding-top: 9px;
  font-weight: 550;
  vertical-align: top;
}
tbody tr:not(:last-child) > *,
tbody:last-child tr > * {
  border-bottom: 0;
}
.facts {
  padding-bottom: var(--space-2);
}
.smile {
  align-content: center;
  justify-content: end;
  min-height: var(--control-height);
}
</style>
