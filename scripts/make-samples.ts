// Writes resources/samples. Run it with `npx tsx scripts/make-samples.ts`; the output is the same every time.
import { writeFile } from 'node:fs/promises'
import { sampleFiles } from './samples/files'

for (const [name, text] of Object.entries(await sampleFiles())) {
  await writeFile(new URL(`../resources/samples/${name}`, import.meta.url), text)
  console.log(`Wrote resources/samples/${name}`)
}
