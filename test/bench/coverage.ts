// How often `auto`'s interval covers the model's own price under the stepped models. It takes some minutes:
//
//   npx tsx test/bench/coverage.ts [case ...]
import { priceBook } from '../../src-engine/pricing/price-book'
import { bookOf, context } from '../pricing/desk'
import { FAR_GARCH_CALL, STEPPED_CASES } from '../validation/reference/stepped-cases'
import REFERENCE from '../validation/reference/values.json'
import { median, report } from './measure'

const SEEDS = 200
const CASES = { ...STEPPED_CASES, farGarchCall: FAR_GARCH_CALL }
const TOLERANCES = {
  hestonShortAsian: 2e-4,
  hestonLongAsian: 2e-3,
  hestonDailyBarrier: 5e-3,
  hestonCoupledExchange: 5e-3,
  hestonUncoupledExchange: 5e-3,
  smileBarrier: 5e-3,
  smileNote: 5e-4,
  farGarchCall: 0.05,
}

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(TOLERANCES)) {
  const [tolerance, { value }] = [TOLERANCES[name], REFERENCE[name]]
  const book = bookOf({ ...CASES[name].parts, settings: { tolerance } })
  const rows = []
  for (let seed = 1; seed <= SEEDS; seed++)
    rows.push(...(await priceBook({ ...book, settings: { ...book.settings, seed } }, context)))
  const share = rows.filter(({ price }) => Math.abs(price.value - value) <= price.halfWidth).length / SEEDS
  const inBasisPoints = (amount) => `${((1e4 * amount) / value).toFixed(1)} bp`
  const detail = [
    `covers ${(100 * share).toFixed(1)}% of ${SEEDS} seeds at a tolerance of ${tolerance}`,
    `mean error ${inBasisPoints(rows.reduce((total, { price }) => total + price.value - value, 0) / SEEDS)}`,
    `half-width ${inBasisPoints(median(rows.map(({ price }) => price.halfWidth)))}`,
    ...(rows[0].used.steps ? [`${median(rows.map(({ used }) => used.steps))} steps`] : []),
    `${median(rows.map(({ paths }) => paths))} paths`,
  ]
  report(name, detail.join(', '), share >= 0.92)
}
