import { ChartCandlestick, ChartLine, FileText, Gauge, House, Layers, Sigma } from '@lucide/vue'
import type { Component } from 'vue'
import HomeScreen from './home/HomeScreen.vue'
import MarketScreen from './market/MarketScreen.vue'
import ModelsScreen from './models/ModelsScreen.vue'
import ReportScreen from './report/ReportScreen.vue'
import ResultsScreen from './results/ResultsScreen.vue'
import RiskScreen from './risk/RiskScreen.vue'
import type { ScreenId } from './shared/stores/navigation'
import TradesScreen from './trades/TradesScreen.vue'

/** What the rail shows for each screen, and what it opens. */
export const SCREEN_VIEWS: Record<ScreenId, { icon: Component; view: Component }> = {
  home: { icon: House, view: HomeScreen },
  market: { icon: ChartCandlestick, view: MarketScreen },
  models: { icon: Sigma, view: ModelsScreen },
  trades: { icon: Layers, view: TradesScreen },
  results: { icon: ChartLine, view: ResultsScreen },
  risk: { icon: Gauge, view: RiskScreen },
  report: { icon: FileText, view: ReportScreen },
}
