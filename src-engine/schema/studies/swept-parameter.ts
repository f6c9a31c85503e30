import { z } from 'zod'

/** What a sweep can move: the market, the trade's terms, and the models' parameters under their own names. */
export const sweptParameter = z.enum([
  'spot',
  'dividendYield',
  'rate',
  'foreignRate',
  'strike',
  'assetStrike',
  'maturity',
  'weight',
  'fixedRate',
  'lowerBarrier',
  'upperBarrier',
  'observations',
  'fixings',
  'correlation',
  'stepsPerYear',
  'vol',
  'omega',
  'alpha',
  'beta',
  'leverage',
  'riskPremium',
  'variance',
  'sign',
  'size',
  'meanVariance',
  'reversion',
  'volOfVol',
  'spotVolCorrelation',
  'drift',
])

export type SweptParameter = z.infer<typeof sweptParameter>
