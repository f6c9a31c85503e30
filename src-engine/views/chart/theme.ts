export type ChartTheme = 'light' | 'dark'

export interface ChartColours {
  /** What the chart is meant to sit on, and the background of a saved image. */
  surface: string
  text: string
  muted: string
  axis: string
  grid: string
  /** Okabe and Ito's hues, which stay apart under colour blindness, shaded to stand out from `surface`. */
  series: string[]
  /** Most negative, zero, most positive. `text` is legible on all three. */
  diverging: [string, string, string]
}

export const CHART_COLOURS: Record<ChartTheme, ChartColours> = {
  light: {
    surface: '#ffffff',
    text: '#1b2430',
    muted: '#566172',
    axis: '#aab3c0',
    grid: '#e8ebf0',
    series: ['#0072b2', '#d55e00', '#009e73', '#b8598f', '#bd8200', '#3397cf', '#3b4452', '#8a7d1c'],
    diverging: ['#ec8f4f', '#f6f7f9', '#5ba6dc'],
  },
  dark: {
    surface: '#1a1f27',
    text: '#e6eaf0',
    muted: '#a0aaba',
    axis: '#566172',
    grid: '#2b323d',
    series: ['#56b4e9', '#f58a42', '#2fc79b', '#e094bf', '#f0c93e', '#7f93f5', '#d3d9e2', '#b3b86a'],
    diverging: ['#a34a0e', '#242a34', '#17669f'],
  },
}

/** The size and medium that a chart is drawn for. */
export interface ChartViewport {
  /** In pixels. Legends and labels are fitted to it. */
  width: number
  /** False where a caption beside the chart already gives its title. */
  titled: boolean
  /** False on paper and in a saved image, where there are no tooltips and a legend cannot scroll. */
  interactive: boolean
}

export const CHART_FONT = 'system-ui, Segoe UI, Helvetica Neue, Arial, sans-serif'
export const LABEL_SIZE = 12

/** The mean width of a label's character in pixels, a little generous, for laying out text before it is drawn. */
export const CHARACTER_WIDTH = 6.8
