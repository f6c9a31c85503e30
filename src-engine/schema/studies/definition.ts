import type { ReportIssue } from '../../base/errors'
import type { Warning } from '../../base/warnings'
import type { Market } from '../market'
import type { Method } from '../methods'
import type { Model } from '../models/registry'
import type { Trade } from '../products/registry'
import type { ResolvedMarket } from '../resolved-market'
import type { LastRoll } from '../roll/last-roll'

/** The parts of an analysis that a study can refer to by name. */
export interface StudyScope {
  market: Market
  trades: Trade[]
  models: Model[]
  methods: Method[]
  lastRoll?: LastRoll
}

/** The spots that a run looked up and the parameters that it fitted. */
export interface ResolvedValues {
  market: ResolvedMarket
  models: { name: string; factors: Record<string, object> }[]
}

/** The fields that every study of the book has. */
export interface BookSelection {
  model: string
  method?: string
  trades?: string[]
}

/** What a new study's fields are suggested from. There is at least one trade, one model and one method. */
export interface NewStudyContext extends StudyScope {
  lastRun?: ResolvedValues
  /** The analysis's last study in the `risk` group. */
  lastRiskStudy?: BookSelection
}

/** Where the window offers a study: the Results screen's Studies or Compare models tab, or the Risk screen. */
export type StudyGroup = 'methods' | 'models' | 'risk'

/** What the rest of the program knows about a type of study without running it. */
export interface StudyDefinition<S> {
  title: string
  /** One sentence on what it shows. */
  description: string
  group: StudyGroup
  /** The fields that let a new study run at once. The schema's defaults fill in the rest. */
  initialFields(context: NewStudyContext): Partial<S>
  /** Why no such study can be made of this analysis. */
  unavailableReason?(scope: StudyScope): string | undefined
  /** Checks beyond the schema. `checkStudy` itself reports names that the analysis lacks. */
  check?(study: S, scope: StudyScope, reportIssue: ReportIssue): void
  /** About how many prices it computes. Absent when the schema's limits already keep that small. */
  priceCount?(study: S, scope: StudyScope): number
}

/** What every study's result has. Results are plain data, and views/studies turns them into sections. */
export interface StudyResultBase {
  warnings: Warning[]
}
