import type { EstimatorName } from './methods'
import type { ModelType } from './models/registry'
import type { Trade } from './products/registry'

const isPlainQuanto = (trade: Trade): boolean => trade.type === 'quanto' && !trade.barrier
const isRainbow = (trade: Trade, ...payoffs: string[]): boolean =>
  trade.type === 'rainbow' && payoffs.includes(trade.payoff)
const isAverage = (trade: Trade, average: string): boolean => 'average' in trade && trade.average === average

/** Pays the positive part of a difference of two products of prices. */
function isTwoLeg(trade: Trade): boolean {
  return (
    trade.type === 'vanilla' ||
    isPlainQuanto(trade) ||
    isAverage(trade, 'geometric') ||
    isRainbow(trade, 'exchange')
  )
}

/** Pays the positive part of a weighted sum of prices. */
function isSum(trade: Trade): boolean {
  const fixedRate = trade.type === 'quanto' && trade.style === 'fixed-rate' && !trade.barrier
  return (
    trade.type === 'vanilla' ||
    fixedRate ||
    isAverage(trade, 'arithmetic') ||
    isRainbow(trade, 'exchange', 'spread')
  )
}

function hasFormula(trade: Trade): boolean {
  const pair = trade.type === 'rainbow' && trade.assets.length === 2
  return isTwoLeg(trade) || (pair && isRainbow(trade, 'max', 'min', 'best-of', 'worst-of'))
}

interface Scope {
  models: ModelType[]
  modelWords: string
  covers(trade: Trade): boolean
  tradeWords: string
}

const BLACK_SCHOLES = { models: ['black-scholes'], modelWords: 'Black-Scholes' } satisfies Partial<Scope>

const CONDITIONAL: Scope = {
  models: ['heston', 'hull-white'],
  modelWords: 'Heston and Hull-White',
  covers: (trade) => trade.type !== 'asian' && (isTwoLeg(trade) || isSum(trade)),
  tradeWords: 'vanillas, quantos without a barrier, baskets, exchange options and spreads',
}

const SCOPES: Record<Exclude<EstimatorName, 'auto' | 'direct'>, Scope[]> = {
  'closed-form': [
    {
      ...BLACK_SCHOLES,
      covers: hasFormula,
      tradeWords:
        'vanillas, quantos without a barrier, geometric averages, exchange options, and the best or worst of two assets',
    },
  ],
  preintegration: [
    {
      ...BLACK_SCHOLES,
      covers: (trade) =>
        isSum(trade) || isRainbow(trade, 'max', 'min', 'best-of', 'worst-of', 'multi-strike'),
      tradeWords:
        'arithmetic baskets and Asians, spreads, vanillas, fixed-rate quantos without a barrier, and payoffs on the best or worst asset',
    },
  ],
  curran: [{ ...BLACK_SCHOLES, covers: (trade) => trade.type === 'asian', tradeWords: 'Asian options' }],
  conditional: [CONDITIONAL],
  'function-control': [CONDITIONAL],
  'martingale-control': [CONDITIONAL],
  'hedge-control': [
    {
      models: ['ngarch', 'egarch'],
      modelWords: 'NGARCH, EGARCH',
      covers: (trade) => trade.type !== 'rainbow' || isRainbow(trade, 'exchange', 'spread'),
      tradeWords: 'vanillas, quantos, baskets, Asians, exchange options and spreads',
    },
    CONDITIONAL,
  ],
}

/** Why an estimator does not apply to a trade under a kind of model, or undefined when it does. */
export function unsupportedReason(
  estimator: EstimatorName,
  trade: Trade,
  modelType: ModelType,
): string | undefined {
  if (estimator === 'auto' || estimator === 'direct') return undefined
  const scopes = SCOPES[estimator]
  const scope = scopes.find(({ models }) => models.includes(modelType))
  const advice = 'Use auto or direct.'
  if (!scope)
    return `The ${estimator} estimator works under ${scopes.map((s) => s.modelWords).join(', ')} only. ${advice}`
  return scope.covers(trade)
    ? undefined
    : `Under this model the ${estimator} estimator prices only ${scope.tradeWords}. ${advice}`
}
