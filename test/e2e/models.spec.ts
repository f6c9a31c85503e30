import { quotedAsset, SURFACES } from '../calibration/heston-quotes'
import { analysisOf, assetsWith, garchReturns, historyOf, NGARCH, noise } from '../calibration/simulated'
import { expect } from './harness'
import { button, field, savedModels, status, test } from './models-screen'
import { enter } from './pricing-screens'

const fittedValue = async (page, label: string) =>
  Number(await field(page, label).getAttribute('placeholder'))
const spots = (...names: string[]) => names.map((name) => ({ name, spot: 100 }))

test('fits Black-Scholes, changes the estimator and the window, and overrides a value', async ({ open }) => {
  // Small enough to work by hand: the volatilities are sqrt(252 * 0.0009) and sqrt(252 * 0.0007).
  const app = await open(
    analysisOf(
      assetsWith([
        [0.01, -0.02, 0.04],
        [0.02, 0.01, -0.03],
      ]),
      undefined,
    ),
  )
  const { page } = app
  await button(page, /^Black-Scholes/).click()
  await expect(field(page, 'Volatility of A')).toHaveAttribute('placeholder', '47.624')
  await expect(field(page, 'Correlation of A with B')).toHaveValue('-0.756')
  await expect(page.getByText('The window holds only 3 daily returns')).toBeVisible()
  await expect(page.getByRole('img', { name: /Volatility of B/ })).toBeVisible()

  await field(page, 'Volatility').selectOption('ewma')
  await enter(page, 'EWMA decay λ', '0.5')
  await expect(field(page, 'Volatility of A')).toHaveAttribute('placeholder', '51.264')

  await enter(page, 'History from', '2024-01-01')
  await expect(status(page)).toHaveText('Cannot price')
  await expect(page.getByText(/A has 1 return .*too short/)).toBeVisible()
  await enter(page, 'History to', '2023-01-01')
  await expect(page.getByText('The window must start before it ends.')).toBeVisible()
  await field(page, 'History to').press('Escape')
  await button(page, 'All').click()

  await enter(page, 'Volatility of A', '30')
  await expect(page.getByText('Fitted 51.264')).toBeVisible()
  await expect(status(page)).toHaveText('Ready')
  const [model] = await savedModels(app)
  expect(model).toMatchObject({ factors: { A: { vol: 0.3 } }, calibrate: { vol: 'ewma', lambda: 0.5 } })
})

test('refuses an impossible matrix, and offers the nearest with what would change', async ({ open }) => {
  const factors = { A: { vol: 0.2 }, B: { vol: 0.2 }, C: { vol: 0.2 } }
  const app = await open(analysisOf(spots('A', 'B', 'C'), { type: 'black-scholes', factors }))
  const { page } = app
  await expect(page.getByText('needs the correlation of A with B')).toBeVisible()
  await enter(page, 'Correlation of A with B', '1.5')
  await expect(page.getByText(/must be a number from −1 to 1/)).toBeVisible()

  await field(page, 'Correlation of A with B').focus()
  await page.keyboard.type('-0.9')
  await page.keyboard.press('Enter')
  await page.keyboard.press('ArrowRight')
  await page.keyboard.type('-0.9')
  await page.keyboard.press('ArrowDown')
  await expect(page.getByText(/kept only once its whole row/)).toBeVisible()
  await page.keyboard.type('-0.9')
  await page.keyboard.press('Enter')
  await expect(page.getByText('its smallest eigenvalue is -0.8')).toBeVisible()

  await button(page, /Nearest valid matrix/).click()
  await expect(page.getByRole('dialog').getByRole('row', { name: /A with C/ })).toContainText(
    /-0\.9.*-0\.5.*0\.4/,
  )
  await button(page, 'Use this matrix').click()
  await expect(status(page)).toHaveText('Ready')
  expect((await savedModels(app))[0].correlation.matrix[0]).toEqual([1, -0.5, -0.5])
  await app.menu('undo')
  await expect(field(page, 'Correlation of C with A')).toHaveValue('-0.900')
})

test('fits both GARCH models, checks the residuals, and derives the twin', async ({ open }) => {
  const app = await open(analysisOf(assetsWith(garchReturns(NGARCH.slice(0, 2), 1500, 0.4, 1)), undefined))
  const { page } = app
  await button(page, /^NGARCH/).click()
  await expect(status(page)).toHaveText('Ready')
  // SciPy's estimates for these returns.
  expect(await fittedValue(page, 'Leverage γ of A')).toBeCloseTo(0.98212, 3)
  await expect(field(page, 'Alpha α of B')).toHaveAccessibleDescription('s.e. 0.013')
  await page.getByRole('tab', { name: 'Fit' }).click()
  await expect(page.getByRole('table', { name: 'Sample' })).toContainText('11,863.7')
  await page.getByRole('tab', { name: 'Residual checks' }).click()
  await expect(page.getByRole('row', { name: /No clustering left/ })).toContainText('Passes')

  await button(page, 'Add Black-Scholes twin').click()
  await expect(field(page, 'Name')).toHaveValue('NGARCH twin')
  const longRun = Math.sqrt((252 * 2.4922e-6) / (1 - 0.1006 * (1 + 0.98212 ** 2) - 0.77202))
  expect(Number(await field(page, 'Volatility of A').inputValue())).toBeCloseTo(100 * longRun, 1)

  await button(page, 'Delete model').click()
  await enter(page, 'Risk premium of A', '0.5')
  await expect(page.getByText('A is explosive under the pricing measure')).toBeVisible()

  await button(page, 'Add model').click()
  await button(page, /^EGARCH/).click()
  await expect(status(page)).toHaveText('Ready')
  const sign = await fittedValue(page, 'Sign effect of A')
  expect(sign).toBeLessThan(-0.1)
  await field(page, 'Parameters').first().selectOption('Typed')
  const [, typed] = await savedModels(app)
  expect(typed.calibrate).toBeUndefined()
  expect(typed.factors.A.sign).toBeCloseTo(sign, 4)
})

test("fits Heston to a chain, and shows the smile, Feller's condition and the broken bound", async ({
  open,
}) => {
  const common = noise(250, 1)
  const A = { ...quotedAsset(SURFACES[0]), history: historyOf(common) }
  const B = { name: 'B', history: historyOf(noise(250, 2).map((own, t) => common[t] + own / 3)) }
  const { page } = await open(analysisOf([A, B], undefined, { rate: 0.03 }))
  await button(page, /^Heston/).click()
  await expect(field(page, 'Reversion κ of A')).toHaveAttribute('placeholder', '1.5')
  await expect(page.getByText("Feller's condition fails: 2κθ = 0.18 < ξ² = 0.49")).toBeVisible()
  await expect(page.getByRole('img', { name: /Smile of A, expiry 2025-01-01/ })).toBeVisible()
  // A new model is coupled through the prices, which admits the fitted correlation.
  await expect(status(page)).toHaveText('Ready')
  await field(page, 'Volatility coupling').selectOption('own-price-only')
  await button(page, 'Couple through the prices').click()
  await expect(field(page, 'Volatility coupling')).toHaveValue('through-prices')
  await field(page, 'Volatility coupling').selectOption('own-price-only')
  await expect(page.getByText('allow at most ±0.7141')).toBeVisible()
  await button(page, /Nearest valid matrix/).click()
  await button(page, 'Use this matrix').click()
  await expect(field(page, 'Correlation of B with A')).toHaveValue('0.714')
  await expect(status(page)).toHaveText('Ready')

  await field(page, 'Options').selectOption('puts')
  await expect(page.getByRole('row', { name: /call 120/ })).toContainText('The other type was chosen')
})

test('offers to clear typed time steps, and keeps the coupling of an old model', async ({ open }) => {
  const A = { vol: 0.2, drift: 0, volOfVol: 0.5, spotVolCorrelation: -0.5 }
  const app = await open(
    analysisOf(spots('A', 'B'), { type: 'hull-white', stepsPerYear: 100, factors: { A } }),
  )
  const { page } = app
  await expect(page.getByText('On 100 typed steps a year')).toBeVisible()
  await expect(field(page, 'Volatility coupling')).toHaveValue('own-price-only')
  await button(page, 'Use automatic steps').click()
  await expect(field(page, 'Time steps')).toHaveValue('')
  await expect(page.getByText('typed steps a year')).toBeHidden()
  expect(Object.keys((await savedModels(app))[0]).sort()).toEqual(['factors', 'name', 'type'])
})

test('takes Hull-White from the keyboard, with a matrix pasted from a spreadsheet', async ({ open }) => {
  const app = await open(analysisOf(spots('A', 'B'), undefined))
  const { page } = app
  await button(page, /^Hull-White/).click()
  await expect(status(page)).toHaveText('Cannot price')
  await field(page, 'Volatility σ of A').focus()
  for (const text of ['20', '5', '30', '-0.5', '12', '-2', '20', '0']) {
    await page.keyboard.type(text)
    await page.keyboard.press('Tab')
  }
  await app.electron.evaluate(({ clipboard }) => clipboard.writeText('1\t0.25\r\n0.25\t1\r\n'))
  await field(page, 'Correlation of A with A').focus()
  await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].webContents.paste())
  await expect(status(page)).toHaveText('Ready')
  const [saved] = await savedModels(app)
  expect(saved).not.toHaveProperty('stepsPerYear')
  expect(saved).toMatchObject({
    coupling: 'through-prices',
    factors: {
      A: { vol: 0.2, drift: 0.05, volOfVol: 0.3, spotVolCorrelation: -0.5 },
      B: { vol: 0.12, drift: -0.02, volOfVol: 0.2, spotVolCorrelation: 0 },
    },
    correlation: {
      names: ['A', 'B'],
      matrix: [
        [1, 0.25],
        [0.25, 1],
      ],
    },
  })
})
