import type { GreeksResult, GreeksStudy } from '../../schema/studies/greeks'
import { bookGreeksView } from '../greeks'
import type { SectionContent } from '../section'

export function greeksView(result: GreeksResult, study: GreeksStudy): SectionContent {
  const content = bookGreeksView(result.greeks, result)
  return { ...content, notes: [`Under ${study.model} by ${result.method}.`, ...content.notes] }
}
