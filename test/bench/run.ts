// `npm run bench`, or `npm run bench -- accuracy paths` for some parts only. Run it on an idle machine.
import { cpus } from 'node:os'
import { timeToAccuracy } from './accuracy'
import { largestBook } from './book'
import { curveCosts } from './curves'
import { commandLine } from './processes'
import { kernelCosts, ladders, pathCosts } from './throughput'

const PARTS = {
  accuracy: timeToAccuracy,
  curves: curveCosts,
  kernels: kernelCosts,
  paths: pathCosts,
  ladders,
  processes: commandLine,
  book: largestBook,
}

const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)
const unknown = asked.find((name) => !(name in PARTS))
if (unknown) throw new Error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(', ')}.`)

console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0].model}`)
for (const name of asked) {
  console.log()
  await PARTS[name]()
}
