import { z } from 'zod'
import { LIMITS } from '../../base/limits'
import { amount, name, time } from '../fields'

/** What a sweep can move: the market, the trade's terms, and the models' parameters under their own names. */
const sweptParameter = z.enum([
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

/** A path fan that names no factors shows this many. */
export const FAN_FACTORS = 4

const axis = <T extends z.ZodType>(value: T): z.ZodArray<T> => z.array(value).min(1).max(LIMITS.studyValues)
const pathCount = z.int().min(16).max(LIMITS.studyPaths)
const coordinate = z.int().min(1).max(LIMITS.plottedCoordinate)
const trades = z.array(name).min(1).max(LIMITS.trades)
const factors = z.array(name).min(1).max(LIMITS.factors).optional()

/** Absent: every method of the analysis. Plain Monte Carlo joins them as the yardstick. */
const methods = z.array(name).min(1).max(LIMITS.methods).optional()

/** Runs double in size from `minPaths` up to `maxPaths`. */
const sizes = { methods, minPaths: pathCount.default(1024), maxPaths: pathCount.default(65_536) }

/** Absent `trades`: the whole book. Absent `method`: auto. */
const book = { name, model: name, method: name.optional(), trades: trades.optional() }

const oneTrade = { name, trade: name, model: name }

/** A relative change in a spot: -0.1 is a fall of 10%. */
const spotShift = z.number().gt(-1).max(10)
/** An amount added to an annual volatility or to a correlation. */
const addedShift = z.number().min(-2).max(2)

/** A question asked of the analysis beyond its prices. Each is answered with an exhibit. */
export const studySchema = z.discriminatedUnion('type', [
  z.strictObject({ ...oneTrade, type: z.literal('convergence'), ...sizes }),
  z.strictObject({ ...oneTrade, type: z.literal('efficiency'), ...sizes }),
  z.strictObject({
    name,
    type: z.literal('rmse'),
    trades: trades.max(LIMITS.studyValues),
    model: name,
    ...sizes,
    /** Independent runs at each size. */
    repeats: z.int().min(2).max(LIMITS.studyRepeats).default(16),
  }),
  z.strictObject({
    ...oneTrade,
    type: z.literal('sweep'),
    methods,
    parameter: sweptParameter,
    /** Whose parameter moves. Absent: that of every factor of the trade that has one. */
    factors,
    values: axis(amount),
    paths: pathCount.default(65_536),
  }),
  z.strictObject({
    name,
    type: z.literal('grid'),
    trade: name,
    /** With two, the difference is the first less the second. */
    models: z.array(name).min(1).max(2),
    method: name.optional(),
    /** Absent: the trade's own. */
    strikes: axis(amount).optional(),
    maturities: axis(time).optional(),
  }),
  z.strictObject({
    ...oneTrade,
    type: z.literal('path-fan'),
    factors,
    /** How many paths are drawn. The percentiles come from more. */
    paths: z.int().min(1).max(LIMITS.plottedPaths).default(30),
  }),
  z.strictObject({
    ...oneTrade,
    type: z.literal('payoff-distribution'),
    paths: pathCount.max(LIMITS.sampledPayoffs).default(20_000),
    bins: z.int().min(2).max(LIMITS.studyValues).default(40),
  }),
  z.strictObject({
    name,
    type: z.literal('sampler-points'),
    method: name,
    points: z.int().min(2).max(LIMITS.plottedPoints).default(1024),
    /** Counted from 1. */
    coordinates: z.array(coordinate).length(2).default([1, 2]),
  }),
  z.strictObject({ ...book, type: z.literal('greeks') }),
  z.strictObject({
    ...book,
    type: z.literal('spot-ladder'),
    /** Those that move, all together. Absent: every underlying of the trades. */
    factors,
    shifts: axis(spotShift).default([-0.2, -0.1, -0.05, 0, 0.05, 0.1, 0.2]),
  }),
  z.strictObject({
    ...book,
    type: z.literal('vol-ladder'),
    factors,
    shifts: axis(addedShift).default([-0.05, -0.02, -0.01, 0, 0.01, 0.02, 0.05]),
  }),
  z.strictObject({
    ...book,
    type: z.literal('correlation-ladder'),
    shifts: axis(addedShift).default([-0.1, -0.05, 0, 0.05, 0.1]),
  }),
  z.strictObject({
    ...book,
    type: z.literal('heat-map'),
    factors,
    spotShifts: axis(spotShift).default([-0.2, -0.1, -0.05, 0, 0.05, 0.1, 0.2]),
    volShifts: axis(addedShift).default([-0.05, -0.02, 0, 0.02, 0.05]),
  }),
])
export type Study = z.infer<typeof studySchema>
export type StudyType = Study['type']
export type StudyOf<T extends StudyType> = Extract<Study, { type: T }>
