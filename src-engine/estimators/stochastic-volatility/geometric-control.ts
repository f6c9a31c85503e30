// An option on an arithmetic average under Heston, with the option on the geometric average as its control variate, as
// Kemna and Vorst do under Black-Scholes. The control's mean is a Fourier price, and so holds in continuous time only.
// Its bias on the steps offsets most of the payoff's, and what is left is measured with the rest.
import { hestonFourierPrice, hestonTransform } from '../../analytic/heston-closed-form'
import { memoize } from '../../base/memoize'
import { affine } from '../../kernels/vectors'
import type { Block, Workspace } from '../../kernels/workspace'
import { discountOf, withModel, type PricingInputs } from '../../models/inputs'
import { dynamicsOf } from '../../models/registry'
import { gridThrough } from '../../models/time-grid'
import { Complex } from '../../numerics/complex'
import { bindPayoff } from '../../products/evaluate'
import { Observations } from '../../products/observations'
import type { Payoff, PowerExchangePayoff } from '../../products/payoff'
import { powerExchangeProxy, termLevel } from '../../products/proxy'
import { createPayoffValues, direct } from '../direct'
import type { Estimator, Valuation } from '../estimator'
import { simulationOn } from '../increments'

interface Control {
  payoff: PowerExchangePayoff
  mean: number
}

/** The geometric option, with its long leg scaled to the arithmetic one's mean. Undefined where it has no price. */
function controlFor(inputs: PricingInputs, payoff: Payoff): Control | undefined {
  const logForwards = dynamicsOf(inputs).logForwards()
  const proxy = powerExchangeProxy(payoff, logForwards)
  const logMean = proxy && hestonTransform(inputs, proxy)?.(new Complex(1))?.re
  if (!proxy || logMean === undefined) return undefined
  const scale = (proxy.long.scale * termLevel(proxy.long, logForwards)) / Math.exp(logMean)
  const matched = { ...proxy, long: { ...proxy.long, scale } }
  const mean = hestonFourierPrice(inputs, matched)
  return mean === undefined ? undefined : { payoff: matched, mean }
}

const controlsFor = memoize((inputs: PricingInputs, payoffs: Payoff[]) =>
  payoffs.map((payoff) => controlFor(inputs, payoff)),
)

function valuation(
  workspace: Workspace,
  inputs: PricingInputs,
  payoffs: Payoff[],
  increments: Block,
): Valuation {
  const paths = dynamicsOf(inputs).createPaths(workspace, increments)
  const values = createPayoffValues(workspace, inputs, payoffs, paths, 1)
  // The means do not depend on the steps, so every grid asks for them on the same one.
  const onDates = withModel(inputs, { grid: { ...gridThrough(inputs.contract.times, 0), automatic: 'even' } })
  const controls = controlsFor(onDates, payoffs).map(
    (control) =>
      control && {
        ...control,
        bound: bindPayoff(workspace, control.payoff, new Observations(workspace, paths.logs)),
      },
  )
  const discount = discountOf(inputs)
  return {
    outputs: values.outputs,
    evaluate(wanted) {
      paths.simulate()
      values.evaluate(wanted)
      for (const index of wanted) {
        const [control, row] = [controls[index], values.outputs[index].price.rows.row(1)]
        if (!control) continue
        control.bound.value(row)
        affine(row, discount, row, -discount * control.mean)
      }
    },
  }
}

function unsupportedReason(base: PricingInputs, payoff: Payoff): string | undefined {
  if (!base.model.grid?.automatic)
    return 'The geometric control has no known mean on typed time steps. Clear them, or use auto or direct.'
  const proxy = payoff.kind === 'sum' && powerExchangeProxy(payoff, dynamicsOf(base).logForwards())
  return proxy && hestonTransform(base, proxy)
    ? undefined
    : 'The geometric average of this trade has no closed form, so it cannot be a control. Use auto or direct.'
}

export const geometricControl: Estimator = {
  dimension: direct.dimension,
  sharesPaths: true,
  isSmooth: () => false,
  unsupportedReason: (_base, payoff, inputs) => unsupportedReason(inputs, payoff),
  create: (workspace, problem, normals) =>
    simulationOn(workspace, problem, normals, dynamicsOf(problem.base).timeline(), (inputs, increments) =>
      valuation(workspace, inputs, problem.payoffs, increments),
    ),
}
