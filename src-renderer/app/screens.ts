import { ChartCandlestick, ChartLine, FileText, Gauge, House, Layers, Sigma } from '@lucide/vue'
import type { Component } from 'vue'
import HomeScreen from '../screens/home/HomeScreen.vue'
import MarketScreen from '../screens/market/MarketScreen.vue'
import ModelsScreen from '../screens/models/ModelsScreen.vue'
import ReportScreen from '../screens/report/ReportScreen.vue'
import ResultsScreen from '../screens/results/ResultsScreen.vue'
import RiskScreen from '../screens/risk/RiskScreen.vue'
import TradesScreen from '../screens/trades/TradesScreen.vue'
import type { ScreenId } from '../stores/navigation'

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
