// Three and a half years of an invented market, with a crisis in the autumn of 2022.
import { TRADING_DAYS } from '../../../src-engine/dates/day-count'
import { csvText, normalStream, pricesEndingAt, weekdays } from '../simulate'

export const [YESTERDAY, TODAY, TOMORROW] = ['2025-06-16', '2025-06-17', '2025-06-18']
export const CRISIS = { from: '2022-09-09', to: '2022-10-14' }
export const DATES = weekdays('2022-01-03', TOMORROW)
/** The next day's files repeat so many rows, as a vendor's would. */
const OVERLAP = 4
const HOLIDAY = /-(01-01|12-25)$/

/** `vol` is in calm times. `world` and `region` are the loadings on the common shock and on Europe's. */
const PRICES = [
  { name: 'Euro index', today: 5000, vol: 0.16, world: 0.85, region: 0.45, decimals: 1 },
  { name: 'US index', today: 6000, vol: 0.16, world: 0.9, region: 0, decimals: 1 },
  { name: 'UK index', today: 8500, vol: 0.13, world: 0.75, region: 0.35, decimals: 1 },
  { name: 'Euro bank', today: 60, vol: 0.27, world: 0.6, region: 0.45, decimals: 2 },
  { name: 'Euro carmaker', today: 85, vol: 0.29, world: 0.55, region: 0.4, decimals: 2 },
  { name: 'USD', today: 0.88, vol: 0.07, world: -0.25, region: -0.15, decimals: 4 },
  { name: 'GBP', today: 1.17, vol: 0.05, world: 0.2, region: -0.1, decimals: 4 },
]
const VOL_INDICES = [
  { name: 'Euro implied', calm: 18, response: 1 },
  { name: 'US implied', calm: 17.5, response: 1.1 },
  { name: 'FX implied', calm: 7.5, response: 0.5 },
]
const TENORS = ['3M', '1Y', '3Y']
/** Today's zero rates in percent, and how far they have risen since the first day. */
const CURVES = {
  EUR: { today: [2, 1.9, 2.1], rise: 1.5 },
  USD: { today: [4.3, 4, 3.7], rise: 2 },
  GBP: { today: [4.2, 3.9, 3.8], rise: 2 },
}
export type Currency = keyof typeof CURVES

const isInCrisis = (date: string): boolean => date > CRISIS.from && date <= CRISIS.to
const todayIndex = DATES.indexOf(TODAY)

/** Each day's common shocks, and the log of the multiple of calm volatility, which rises as the world falls. */
function simulateWorld(): { world: number; region: number; before: number; after: number }[] {
  const normal = normalStream('exotics desk world')
  let stress = 0
  return DATES.map((date) => {
    const world = normal() + (isInCrisis(date) ? -1.15 : 0)
    const before = stress
    stress = 0.96 * stress - 0.04 * world + 0.025 * normal() + (isInCrisis(date) ? 0.035 : 0)
    return { world, region: normal(), before, after: stress }
  })
}
const WORLD = simulateWorld()

type Columns = Record<string, string[]>

const CLOSES: Columns = Object.fromEntries(
  PRICES.map(({ name, today, vol, world, region, decimals }) => {
    const normal = normalStream(`exotics desk ${name}`)
    const own = Math.sqrt(1 - world ** 2 - region ** 2)
    const returns = WORLD.slice(1).map(
      (day) =>
        (vol / Math.sqrt(TRADING_DAYS)) *
        Math.exp(day.before) *
        (world * day.world + region * day.region + own * normal()),
    )
    const prices = pricesEndingAt(today * Math.exp(returns[todayIndex]), returns)
    return [name, prices.map((price) => price.toFixed(decimals))]
  }),
)

function volIndices(): Columns {
  return Object.fromEntries(
    VOL_INDICES.map(({ name, calm, response }) => {
      const normal = normalStream(`exotics desk ${name}`)
      let own = 0
      const levels = WORLD.map(({ after }) => {
        own = 0.9 * own + 0.015 * normal()
        return (calm * Math.exp(response * after + own)).toFixed(2)
      })
      return [name, levels]
    }),
  )
}

function curve(currency: Currency): Columns {
  const { today, rise } = CURVES[currency]
  const normal = normalStream(`exotics desk ${currency} curve`)
  let [level, slope] = [0, 0]
  const days = WORLD.map(({ world }, i) => {
    level = 0.995 * level + 0.025 * normal() + 0.008 * world
    slope = 0.99 * slope + 0.012 * normal()
    return TENORS.map((_, j) => (rise * i) / todayIndex + (level * (j + 1)) / 2 + slope * j)
  })
  return Object.fromEntries(
    TENORS.map((tenor, j) => [
      tenor,
      days.map((day) => (today[j] + day[j] - days[todayIndex][j]).toFixed(2)),
    ]),
  )
}

export const closeOn = (name: string, date: string): number => Number(CLOSES[name][DATES.indexOf(date)])

export const fileOf = (topic: string, date?: string): string =>
  `desk-${topic}-simulated${date ? `-${date}` : ''}.csv`

/** The histories up to today, and for each a short file that carries it on to tomorrow. */
export function historyFiles(): Record<string, string> {
  const tables: Record<string, Columns> = {
    closes: CLOSES,
    volatility: volIndices(),
    'EUR-curve': curve('EUR'),
    'USD-curve': curve('USD'),
    'GBP-curve': curve('GBP'),
  }
  return Object.fromEntries(
    Object.entries(tables).flatMap(([topic, columns]) => {
      const header = ['Date', ...Object.keys(columns)]
      const rows = DATES.map((date, i) => [
        date,
        ...Object.values(columns).map((column) => column[i]),
      ]).filter(([date]) => !HOLIDAY.test(date))
      return [
        [fileOf(topic), csvText([header, ...rows.slice(0, -1)])],
        [fileOf(topic, TOMORROW), csvText([header, ...rows.slice(-1 - OVERLAP)])],
      ]
    }),
  )
}
