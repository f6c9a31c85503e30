// Random trades of every type and with every term, for properties.
import fc from 'fast-check'
import { CALENDARS, ROLL_CONVENTIONS } from '../../src-engine/dates/calendar'
import { addDays } from '../../src-engine/dates/date'
import { marketSchema } from '../../src-engine/schema/market'
import { RAINBOW_TERMS } from '../../src-engine/schema/products/rainbow'
import { tradeSchema } from '../../src-engine/schema/products/registry'

const TODAY = '2024-01-02'
/** Names that a list, a spreadsheet or a reader of numbers could each mistake. */
const ASSETS = ['A', 'B|C=1', ' 0700 ', '-X, "y"', '1.250']
const FOREIGN = 'B|C=1'

export const MARKET = marketSchema.parse({
  date: TODAY,
  rate: 0.03,
  assets: ASSETS.map((name) => ({ name, spot: 100, currency: name === FOREIGN ? 'USD' : undefined })),
  currencies: [{ name: 'USD', spot: 30, rate: 0.02 }],
})

const { constantFrom: among, oneof, constant } = fc
const maybe = (value) => fc.option(value, { nil: undefined, freq: 2 })
const record = (fields) => fc.record(fields, { noNullPrototype: true })

const awkward = among(...`'"=+-@;,|%\\ \t\r\n.1aé台😀\u00a0\ufeff`, 'label:', 'strike', 'none')
const text = oneof(
  fc.string({ unit: awkward, minLength: 1, maxLength: 6 }),
  fc.string({ minLength: 1 }),
).filter((name) => !(name in Object.prototype))

/** Whole numbers, those with the three decimals that look like thousands, and those with every digit. */
const between = (min: number, max: number) =>
  oneof(
    fc.integer({ min: Math.ceil(min), max: Math.floor(max) }),
    fc.integer({ min: Math.ceil(min * 1000), max: Math.floor(max * 1000) }).map((n) => n / 1000),
    fc.double({ min, max, noNaN: true }),
  ).map((value) => value + 0)
const positive = between(1e-9, 5000)
const level = between(0, 100)

const day = (min: number, max: number) => fc.integer({ min, max }).map((days) => addDays(TODAY, days))
const rising = (values) =>
  fc.uniqueArray(values, { minLength: 1, maxLength: 4 }).map((list) => list.sort((a, b) => (a < b ? -1 : 1)))
const schedule = record({
  from: day(-400, -200),
  to: day(-100, 300),
  every: among('1d', '2w', '3m', '1y'),
  calendar: maybe(among(...CALENDARS)),
  roll: maybe(among(...ROLL_CONVENTIONS)),
})
const years = fc.integer({ min: 1, max: 1250 }).map((n) => n / 1000)
const times = oneof(fc.integer({ min: 1, max: 300 }), rising(day(-400, 400)), rising(years), schedule)

const common = {
  name: text,
  quantity: between(-1e6, 1e6),
  book: maybe(text),
  labels: maybe(
    fc.dictionary(text, oneof(text, constant('')), { minKeys: 1, maxKeys: 3, noNullPrototype: true }),
  ),
}
const option = {
  ...common,
  maturity: oneof(day(500, 900), between(1.4, 3)),
  payment: maybe(oneof(day(1200, 1300), between(4, 5))),
}
const right = among('call', 'put')
const asset = among(...ASSETS)
const assets = (minLength: number, maxLength = 4) => fc.shuffledSubarray(ASSETS, { minLength, maxLength })
const byAsset = (names: string[], value) => record(Object.fromEntries(names.map((name) => [name, value])))
const initial = (names: string[]) => oneof(byAsset(names, positive), day(-600, -500), constant(0))
const fx = maybe(among('quanto', 'composite'))
const average = among('arithmetic', 'geometric')

const barrierWith = (watch) =>
  record({
    knock: among('in', 'out'),
    lower: between(0.5, 90),
    upper: maybe(between(91, 5000)),
    rebate: maybe(level),
    touched: maybe(fc.boolean()),
    ...watch,
  })
const discrete = barrierWith({ observations: times })
const barrier = maybe(
  oneof(
    discrete,
    barrierWith({ observations: constant('continuous'), from: maybe(oneof(day(-90, 90), years)) }),
  ),
)
const onSeveral = (names: string[]) => ({
  initial: maybe(oneof(initial(names), years)),
  fixings: maybe(times),
  fx,
})

const rainbow = among(...Object.entries(RAINBOW_TERMS)).chain(([payoff, terms]) =>
  assets(2, terms.pair ? 2 : 4).chain((names) =>
    record({
      ...option,
      ...onSeveral(names),
      type: constant('rainbow'),
      payoff: constant(payoff),
      assets: constant(names),
      ...(terms.right && { right }),
      ...(terms.strike && { strike: between(-50, 500) }),
      ...(terms.strikes && { strikes: fc.tuple(...names.map(() => between(-50, 500))) }),
      ...(['max', 'min'].includes(payoff) && { barrier: maybe(discrete) }),
    }),
  ),
)

const QUARTERS = { from: '2023-10-16', to: '2025-07-16', every: '3m' }
const note = fc
  .tuple(assets(1), among([1, 1], [4, 4], [['2025-07-16'], 1], [[0.5, '2025-07-16'], 2], [QUARTERS, 8]))
  .chain(([names, [observations, count]]) =>
    record({
      ...common,
      type: constant('autocallable'),
      maturity: constant('2025-07-16'),
      assets: constant(names),
      initial: initial(names).filter((start) => start !== 0 || observations !== QUARTERS),
      fx,
      performance: among('worst-of', 'best-of', 'average'),
      observations: constant(observations),
      autocall: maybe(oneof(level, fc.array(fc.option(level), { minLength: count, maxLength: count }))),
      coupon: between(0, 10),
      couponBarrier: level,
      memory: maybe(fc.boolean()),
      knockIn: maybe(record({ level, observations: maybe(times), touched: maybe(fc.boolean()) })),
      strike: positive,
      payments: maybe(
        constant(
          observations === QUARTERS
            ? { ...QUARTERS, from: '2023-10-23', to: '2025-07-23' }
            : Array(count).fill('2025-07-23'),
        ),
      ),
    }),
  )

const onAsset = (type: string, fields) => record({ ...option, type: constant(type), asset, ...fields })

export const anyTrade = oneof(
  onAsset('vanilla', { right, strike: positive, barrier }),
  onAsset('vanilla', { right, strike: positive, maturity: day(-400, -1) }),
  onAsset('quanto', {
    asset: constant(FOREIGN),
    right,
    strike: positive,
    barrier,
    style: constant('fixed-rate'),
    fixedRate: maybe(positive),
  }),
  onAsset('quanto', {
    asset: constant(FOREIGN),
    right,
    strike: positive,
    style: among('floating-rate', 'domestic-strike', 'equity-linked-fx'),
  }),
  onAsset('asian', {
    right,
    average,
    fx,
    fixings: times,
    style: maybe(constant('average-price')),
    strike: between(-50, 500),
  }),
  onAsset('asian', {
    right,
    average,
    fixings: oneof(times, constant([])),
    style: constant('average-strike'),
    pastFixings: fc.array(positive, { minLength: 1, maxLength: 3 }),
  }),
  assets(1).chain((names) =>
    record({
      ...option,
      ...onSeveral(names),
      type: constant('basket'),
      right,
      average,
      strike: between(-50, 500),
      weights: byAsset(names, between(-5, 5).filter(Boolean)),
      barrier: maybe(discrete),
    }),
  ),
  rainbow,
  note,
  onAsset('forward', { asset: among('USD', ...ASSETS), strike: positive }),
  record({ ...common, type: constant('holding'), asset: among('USD', ...ASSETS) }),
).map((fields) => tradeSchema.parse(JSON.parse(JSON.stringify(fields))))

export const anyBook = fc.uniqueArray(anyTrade, { minLength: 1, maxLength: 6, selector: ({ name }) => name })
