import { ChartCandlestick, ChartLine, FileText, Gauge, House, Layers, Sigma } from '@lucide/vue'
import type { Component } from 'vue'
import type { ScreenId } from './shared/stores/navigation'

const views = import.meta.glob<Component>('./*/*Screen.vue', { eager: true, import: 'default' })

/** What the rail shows for each screen, and what it opens. */
export const SCREEN_VIEWS: Record<ScreenId, { icon: Component; view: Component }> = {
  home: { icon: House, view: views['./home/HomeScreen.vue'] },
  market: { icon: ChartCandlestick, view: views['./market/MarketScreen.vue'] },
  models: { icon: Sigma, view: views['./models/ModelsScreen.vue'] },
  trades: { icon: Layers, view: views['./trades/TradesScreen.vue'] },
  results: { icon: ChartLine, view: views['./results/ResultsScreen.vue'] },
  risk: { icon: Gauge, view: views['./risk/RiskScreen.vue'] },
  report: { icon: FileText, view: views['./report/ReportScreen.vue'] },
}
