// What a value, a path and a ladder of strikes cost on one thread.
import { formatSeconds } from '../../src-engine/base/format'
import { kernels } from '../../src-engine/kernels/instance'
import { inWorkspace } from '../../src-engine/kernels/workspace'
import { direct, DOW } from '../pricing/desk'
import { CASES } from './cases'
import { median, report, timed, timedPricing } from './measure'

const VALUES = 2048
const PASSES = 500

export async function kernelCosts() {
  const [input, out] = inWorkspace(8, (workspace) => [workspace.vector(VALUES), workspace.vector(VALUES)])
  kernels.startStream(1, 0, 0, 0)
  kernels.uniforms(input.address, VALUES)
  const cost = async (pass) => {
    const { seconds } = await timed(() => {
      for (let i = 0; i < PASSES; i++) pass()
    })
    return (seconds * 1e9) / PASSES / VALUES
  }
  const builtIn = await cost(() => {
    for (let i = 0; i < VALUES; i++) out[i] = Math.exp(input[i])
  })
  const exp = await cost(() => kernels.exp(out.address, input.address, VALUES))
  report(
    'exp',
    `${exp.toFixed(2)} ns; Math.exp ${builtIn.toFixed(2)} ns (target 3 ns where that takes 9)`,
    exp <= builtIn / 3,
  )
  const others = {
    'normal distribution': () => kernels.normalCdf(out.address, input.address, VALUES),
    'ziggurat normal': () => kernels.normals(out.address, VALUES),
    'inverse normal, with a copy': () => kernels.wichura(out.set(input) ?? out.address, VALUES),
  }
  for (const [label, pass] of Object.entries(others)) report(label, `${(await cost(pass)).toFixed(2)} ns`)
}

/** Marsaglia's polar method, as a scalar loop would draw its normals. */
function normalPair(out) {
  for (;;) {
    const x = 2 * Math.random() - 1
    const y = 2 * Math.random() - 1
    const radius = x * x + y * y
    if (radius >= 1 || radius === 0) continue
    const scale = Math.sqrt((-2 * Math.log(radius)) / radius)
    out[0] = x * scale
    out[1] = y * scale
    return
  }
}

function scalarNgarch(paths) {
  const { A, X } = DOW.model.factors
  const rho = DOW.model.correlation.matrix[0][1]
  const rest = Math.sqrt(1 - rho * rho)
  const longRun = ({ omega, alpha, beta, leverage }) => omega / (1 - alpha * (1 + leverage ** 2) - beta)
  const z = new Float64Array(2)
  let total = 0
  for (let path = 0; path < paths; path++) {
    let [logPrice, h, q] = [0, longRun(A), longRun(X)]
    for (let day = 0; day < 120; day++) {
      normalPair(z)
      const net = z[0] - rho * Math.sqrt(q)
      logPrice += 0.0154 / 252 - h / 2 + Math.sqrt(h) * net
      h = A.omega + h * (A.alpha * (net - A.riskPremium - A.leverage) ** 2 + A.beta)
      q = X.omega + q * (X.alpha * (rho * z[0] + rest * z[1] - X.riskPremium - X.leverage) ** 2 + X.beta)
    }
    total += Math.max(Math.exp(logPrice) - 1, 0)
  }
  return (29.9075 * 285.3843945 * Math.exp((-0.01035 * 120) / 252) * total) / paths
}

function scalarHeston(paths) {
  const { A, B } = CASES['heston-exchange'].parts.model.factors
  const [h, root] = [0.01, 0.1]
  const own = Math.sqrt(1 - A.spotVolCorrelation ** 2)
  const link = 0.3 / own
  const rest = Math.sqrt(1 - B.spotVolCorrelation ** 2 - link ** 2)
  const [z, w] = [new Float64Array(2), new Float64Array(2)]
  let total = 0
  for (let path = 0; path < paths; path++) {
    let [a, b, va, vb] = [0, 0, A.variance, B.variance]
    for (let step = 0; step < 100; step++) {
      normalPair(z)
      normalPair(w)
      const ua = Math.max(va, 0)
      const ub = Math.max(vb, 0)
      const sa = Math.sqrt(ua) * root
      const sb = Math.sqrt(ub) * root
      a += (0.04 - ua / 2) * h + sa * (A.spotVolCorrelation * z[0] + own * w[0])
      b += (0.03 - ub / 2) * h + sb * (B.spotVolCorrelation * z[1] + link * w[0] + rest * w[1])
      va += A.reversion * (A.meanVariance - ua) * h + A.volOfVol * sa * z[0]
      vb += B.reversion * (B.meanVariance - ub) * h + B.volOfVol * sb * z[1]
    }
    total += Math.max(Math.exp(b) - Math.exp(a), 0)
  }
  return (30 * Math.exp(-0.05) * total) / paths
}

async function pathCost(name, method) {
  const { results } = await timedPricing({ ...CASES[name].parts, method })
  return median(results.map(([row]) => row.priceSeconds / row.paths))
}

const micro = (seconds) => `${(seconds * 1e6).toFixed(2)} µs`

export async function pathCosts() {
  const paths = 50_000
  for (const [name, loop] of [
    ['ngarch-120', scalarNgarch],
    ['heston-exchange', scalarHeston],
  ]) {
    const { seconds, results } = await timed(() => loop(paths))
    if (Math.abs(median(results) / CASES[name].price[0] - 1) > 0.03)
      throw new Error(`The scalar loop misprices ${name}.`)
    const ours = await pathCost(name, direct('random', { samples: paths }))
    const ratio = seconds / paths / ours
    report(
      `${name}, a plain path`,
      `${micro(ours)}; scalar loop ${micro(seconds / paths)}; ${ratio.toFixed(1)}× (target 3×)`,
      ratio >= 3,
    )
  }
  const plain = await pathCost('ngarch-120', direct('random', { samples: paths }))
  const spherical = await pathCost('ngarch-120', direct('spherical', { samples: 100 }))
  report(
    'spherical, 240 dimensions',
    `${micro(spherical)} a path; ${(spherical / plain).toFixed(1)}× plain (target at most 3×)`,
    spherical <= 3 * plain,
  )
}

export async function ladders() {
  for (const name of ['ngarch-120', 'basket-10']) {
    const { parts, tolerance } = CASES[name]
    const trades = Array.from({ length: 21 }, (_, i) => ({
      ...parts.trade,
      strike: parts.trade.strike * (0.95 + i / 200),
    }))
    for (const [label, method] of [
      ['direct', direct('sobol', { points: 2048 })],
      ['auto', {}],
    ]) {
      const priced = async (trade) =>
        (await timedPricing({ ...parts, trade, method, settings: { tolerance } }, trade.length ? 1 : 0.05))
          .seconds
      const together = await priced(trades)
      let apart = 0
      for (const trade of trades) apart += await priced(trade)
      const share = together / apart
      report(
        `${name}, 21 strikes, ${label}`,
        `${formatSeconds(together)}; apart ${formatSeconds(apart)}; ${share.toFixed(2)} (target 0.25)`,
        share <= 0.25,
      )
    }
  }
}
