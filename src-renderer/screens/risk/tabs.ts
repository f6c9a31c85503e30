import { factorsOf } from '../../../src-engine/schema/products/factors'
import type { StudyScope } from '../../../src-engine/schema/studies/definition'
import { STUDY_DEFINITIONS, studyTypesIn, type StudyType } from '../../../src-engine/schema/studies/registry'

/** These share the last tab. Each other type of study has its own. */
export const SHIFT_TYPES: StudyType[] = ['spot-ladder', 'vol-ladder', 'correlation-ladder', 'heat-map']
const FIRST_TYPES = ['value-at-risk', 'backtest', 'stress', 'explain', 'greeks']

export interface RiskTab {
  value: string
  label: string
  types: StudyType[]
}

export const RISK_TABS: RiskTab[] = [
  ...studyTypesIn('risk')
    .filter((type) => !SHIFT_TYPES.includes(type))
    .sort((a, b) => FIRST_TYPES.indexOf(a) - FIRST_TYPES.indexOf(b))
    .map((type) => ({ value: type, label: STUDY_DEFINITIONS[type].title, types: [type] })),
  { value: 'shifts', label: 'Ladders and heat map', types: SHIFT_TYPES },
]

/** Whether every factor of the book has a history to draw scenarios from. */
export function hasHistories({ market, trades }: StudyScope): boolean {
  const factors = [...market.assets, ...market.currencies]
  return trades.every((trade) => factorsOf(trade, { factors }).every(({ history }) => history))
}
