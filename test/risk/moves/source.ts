import { resolveMarket } from '../../../src-engine/market/resolve'
import { findRequirements } from '../../../src-engine/products/requirements'
import { drawScenarios } from '../../../src-engine/risk/moves/draw'
import { parseAnalysis } from '../../../src-engine/schema/parse'
import { marketMovesSchema } from '../../../src-engine/schema/studies/market-moves'
import { CALL, marketWith, SHARES } from './histories'

export function sourceOf({ trades = [CALL, SHARES], seed = 1, ...fields } = {}) {
  const analysis = parseAnalysis({
    version: 2,
    market: marketWith(fields),
    models: [{ name: 'Flat', type: 'black-scholes', factors: { A: { vol: 0.2 } } }],
    trades,
  })
  const { market } = resolveMarket(analysis.market, findRequirements(analysis))
  return { typed: analysis.market, market, trades: analysis.trades, seed }
}

export const draw = (spec, fields = {}) => drawScenarios(marketMovesSchema.parse(spec), sourceOf(fields))
