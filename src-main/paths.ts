import { join } from 'node:path'

/** Every built file of the main process and the command line lies one folder below `out`. */
const OUT = join(__dirname, '..')

export const PATHS = {
  engine: join(OUT, 'engine', 'process.cjs'),
  worker: join(OUT, 'engine', 'worker.cjs'),
  preload: join(OUT, 'preload', 'index.cjs'),
  renderer: join(OUT, 'renderer'),
  icon: join(OUT, '..', 'resources', 'icons', 'window.png'),
}
