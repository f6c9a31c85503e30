import { DEMO_SAMPLE, loadSampleFile, sampleAnalysis, SAMPLES } from '../../resources/samples'
import { parsePriceFlags, price } from './price'

export async function demoCommand(args: string[]): Promise<string> {
  const flags = parsePriceFlags(args)
  const text = await price(sampleAnalysis(flags.subject ?? DEMO_SAMPLE), loadSampleFile, flags)
  if (flags.json) return text
  return `${text}\n\nRun another sample with "quantoscope demo NAME": ${SAMPLES.map(({ id }) => id).join(', ')}.`
}
