/** Sizes past which input is refused at once. All sit well above real use. */
export const LIMITS = {
  marketFileBytes: 256 * 2 ** 20,
  analysisFileBytes: 256 * 2 ** 20,
  /** In an analysis file: entries of one list or object, lists and objects in all, and their nesting. */
  jsonEntries: 200_000,
  jsonContainers: 5_000_000,
  jsonDepth: 32,
  /** A workbook's size once unpacked, and the rows times columns of one of its sheets. */
  workbookBytes: 256 * 2 ** 20,
  workbookCells: 20_000_000,
  marketFileColumns: 20_000,
  marketFileSeries: 20_000,
  marketFileValues: 30_000_000,
  skippedRowsListed: 50_000,
  seriesPoints: 200_000,
  chainQuotes: 200_000,
  chainFiles: 100,
  /** Points of a curve, a list of dividends or a surface's expiries or strikes. */
  pillars: 1000,
  /** Nodes of one expiry's local volatility. */
  smileNodes: 100,
  nameLength: 200,
  factors: 200,
  /** Factors in one joint GARCH fit, whose correlations grow with their square. */
  garchFitFactors: 40,
  correlationDays: 260,
  models: 50,
  methods: 50,
  studies: 50,
  /** Strikes, maturities, shifts, swept values, bins or averaged trades in one study. */
  studyValues: 101,
  /** Paths in one run of a study. */
  studyPaths: 2 ** 26,
  studyRepeats: 1000,
  /** Prices that one study may ask for. */
  studyPrices: 1_000_000,
  /** Scenarios of one value at risk, and those times its trades. */
  scenarios: 1_000_000,
  revaluations: 50_000_000,
  backtestDays: 10_000,
  /** Days that may pass in a stress scenario. */
  stressDays: 3660,
  sampledPayoffs: 1_000_000,
  plottedPaths: 200,
  plottedPoints: 16_384,
  plottedCoordinate: 1000,
  trades: 10_000,
  /** Labels on one trade. */
  labels: 50,
  holidays: 10_000,
  /** Result rows: trades x models x methods. */
  rows: 100_000,
  years: 100,
  /** Fixings of an Asian, or observations of a barrier. */
  observations: 10_000,
  stepsPerYear: 10_000,
  /** Time steps on one path. */
  steps: 30_000,
  /** Normal variates per path. */
  dimension: 200_000,
  samples: 1e10,
  /** Replications (independent randomisations) of a quasi-Monte Carlo point set. */
  replications: 10_000,
  points: 2 ** 30,
  threads: 64,
  seconds: 86_400,
} as const
