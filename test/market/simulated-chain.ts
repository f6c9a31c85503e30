import { black } from '../validation/reference/maths'

export const SOURCE = { name: 'simulated.csv', bytes: 1, sha256: '' }

/** One-year options from 2030-01-01 at a rate of 5%, bid at a volatility of 19% and offered at 21%. */
export function simulatedChain(forward: number) {
  const quotes = [80, 90, 100, 110, 120].flatMap((strike) =>
    ['call', 'put'].map((type) => {
      const [bid, ask] = [0.19, 0.21].map(
        (vol) => Math.exp(-0.05) * black(forward, strike, vol ** 2, type === 'call' ? 1 : -1),
      )
      return { expiry: '2031-01-01', type, strike, bid, ask, volume: 1 }
    }),
  )
  return { date: '2030-01-01', spot: 100, quotes, source: SOURCE }
}
