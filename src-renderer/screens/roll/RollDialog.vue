<script setup lang="ts">
/** The roll: newer files, the new valuation date and all that follows from them, confirmed as one undo step. */
import { computed, ref, shallowRef, useTemplateRef } from 'vue'
import { counted, firstFew, listed } from '../../../src-engine/base/wording'
import { changesTable } from '../../../src-engine/views/roll-tables'
import { focusInvalidField } from '../../composables/use-field'
import { useAnalysisStore } from '../../stores/analysis'
import { useNavigationStore } from '../../stores/navigation'
import { useNoticesStore } from '../../stores/notices'
import type { FieldProblem } from '../../stores/problems'
import { useRunStore } from '../../stores/run'
import AppButton from '../../ui/AppButton.vue'
import AppDialog from '../../ui/AppDialog.vue'
import AppNotice from '../../ui/AppNotice.vue'
import CheckField from '../../ui/CheckField.vue'
import DateField from '../../ui/DateField.vue'
import ProblemList from '../../ui/ProblemList.vue'
import TableView from '../../ui/TableView.vue'
import RemarkList from '../market/RemarkList.vue'
import PositionsPreview from '../positions/PositionsPreview.vue'
import OtherFiles from './OtherFiles.vue'
import PairingTable from './PairingTable.vue'
import type { ReadFile } from './read-files'
import { useRollStore, type RollSubject } from './store'
import { usePairings } from './use-pairings'
import { useRoll } from './use-roll'

const MAX_WARNINGS = 30

const props = defineProps<{ subject: RollSubject }>()
const store = useAnalysisStore()
const roll = useRollStore()
const run = useRunStore()
const notices = useNoticesStore()
const navigation = useNavigationStore()
const held = store.analysis
const from = held.market.date
const dateRow = useTemplateRef<HTMLElement>('dateRow')

const files = usePairings(held.market, () => props.subject.reads)
/** What the analyst must settle first, if anything. */
const question = computed(() => {
  const tied = files.pairings.value.find(({ isTied }) => isTied)
  if (tied) return `Choose what ${tied.arrival.read.file.name} updates.`
  const open = files.steps.value.find(({ questions }) => questions.some(({ answer }) => !answer))
  return open && `Answer the question on ${open.target.label}, or skip its file.`
})
const isSettled = computed(() => !question.value)
const {
  typedDate,
  date,
  offers,
  declined,
  prepared,
  positions,
  rolled,
  remarks,
  review,
  isReviewing,
  problems,
} = useRoll(held, files.steps, isSettled, props.subject.date)

const passedOn = shallowRef<ReadFile[]>([])
const refused = shallowRef<FieldProblem[]>([])
const takesPositions = ref(true)
const positionFile = computed(() => props.subject.positions[0])
const moves = computed(() => date.value !== from)
const warnings = computed(() =>
  firstFew(
    remarks.value.warnings,
    MAX_WARNINGS,
    (rest) => `There are ${counted(rest, 'more warning')}, which a run lists.`,
  ),
)
const objection = computed(() => {
  if (question.value) return question.value
  if (roll.reading || files.reading.value) return 'Reading…'
  if (positionFile.value && takesPositions.value && !positions.value)
    return 'The position file is not read yet.'
  return isReviewing.value ? 'Checking the trades…' : undefined
})
const action = computed(() => (moves.value ? `Roll to ${date.value}` : 'Update'))
const canRun = computed(
  () => passedOn.value.length === 0 && held.models.length > 0 && rolled.value.analysis.trades.length > 0,
)

function takePositions(takes: boolean): void {
  takesPositions.value = takes
  positions.value = undefined
}

function confirm(runs: boolean): void {
  if (focusInvalidField(dateRow.value)) return
  const { analysis, lostStudies } = rolled.value
  const label = moves.value ? action.value : 'Update the market'
  refused.value = store.edit(label, (draft) => Object.assign(draft, analysis))
  if (refused.value.length > 0) return
  const outcome = moves.value ? `Rolled to ${date.value}.` : 'Updated. The valuation date has not moved.'
  notices.show(
    'success',
    run.stale && !runs ? `${outcome} The results are out of date until the next run.` : outcome,
  )
  if (lostStudies.length > 0)
    notices.show(
      'warning',
      `These studies went with their trades: ${listed(lostStudies)}. Undo brings them back.`,
    )
  roll.passOn(passedOn.value)
  roll.cancel()
  if (!runs) return
  navigation.go('results')
  void run.start()
}
</script>

<template>
  <AppDialog
    :title="subject.reads.length > 0 ? 'Roll the analysis' : 'Move the valuation date'"
    wide
    @close="roll.cancel"
  >
    <template v-if="subject.reads.length > 0">
      <PairingTable :files="files" />
      <OtherFiles v-model="passedOn" :files="files" />
    </template>

    <div ref="dateRow" class="date">
      <DateField
        label="New valuation date"
        :model-value="date"
        :hint="from && `It is ${from} now.`"
        @update:model-value="typedDate = $event"
      />
      <div class="stack tight offers">
        <CheckField
          v-for="{ kind, label, hint } in offers"
          :key="kind"
          :label="label"
          :hint="hint"
          :model-value="!declined[kind]"
          @update:model-value="declined[kind] = !$event"
        />
      </div>
    </div>
    <ProblemList :problems="[...refused, ...files.problems.value, ...problems]" />
    <RemarkList :notes="remarks.notes" :warnings="warnings" />

    <TableView
      v-if="review?.changes.length"
      :table="changesTable(review.changes, held.market.currency)"
      :max-height="260"
    />
    <p v-else-if="review && moves && from && held.trades.length > 0" class="muted">
      No trade has a fixing, a payment, a barrier hit or an expiry between the two dates.
    </p>

    <section v-if="positionFile" class="stack tight" aria-label="Positions">
      <CheckField
        :label="`Update the book from ${positionFile.name}`"
        :model-value="takesPositions"
        @update:model-value="takePositions"
      />
      <AppNotice v-if="subject.positions.length > 1" tone="warning">
        A roll takes one position file. Import
        {{ listed(subject.positions.slice(1).map(({ name }) => name)) }} on the Trades screen afterwards.
      </AppNotice>
      <PositionsPreview
        v-if="takesPositions"
        v-model="positions"
        :file="positionFile"
        :market="prepared.market"
        :trades="prepared.trades"
        @cancel="takePositions(false)"
      />
    </section>

    <template #actions>
      <span class="small muted spacer" role="status">{{ objection }}</span>
      <AppButton @click="roll.cancel">Cancel</AppButton>
      <AppButton :kind="canRun ? undefined : 'primary'" :disabled="!!objection" @click="confirm(false)">{{
        action
      }}</AppButton>
      <AppButton v-if="canRun" kind="primary" :disabled="!!objection" @click="confirm(true)">
        {{ moves ? 'Roll' : 'Update' }} and run
      </AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.date {
  display: grid;
  grid-template-columns: 170px minmax(0, 1fr);
  gap: var(--space-5);
}
.offers {
  align-self: center;
}
</style>
