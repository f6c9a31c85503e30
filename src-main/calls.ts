import { z } from 'zod'
import { EXPORT_FORMATS, type Bridge, type Outcome } from '../src-engine/protocol/bridge'
import { engineRequests, type ChosenFile, type EngineRequestName } from '../src-engine/protocol/requests'

const none = z.tuple([])
const bytes = z.custom<Uint8Array>((value) => value instanceof Uint8Array)
const requestName = z.enum(Object.keys(engineRequests) as EngineRequestName[])

/** A drop from a mail or a browser has no path, and brings its bytes instead. */
const droppedFile = z.union([
  z.strictObject({ path: z.string() }),
  z.strictObject({ name: z.string(), bytes }),
])
export type DroppedFile = z.infer<typeof droppedFile>

const analysisSource = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.enum(['dialog', 'recovery']) }),
  z.strictObject({ kind: z.literal('file'), handle: z.string() }),
  z.strictObject({ kind: z.literal('sample'), id: z.string() }),
])

/**
 * Every call that the preload script may make of the main process, with the schema of its arguments.
 * An analysis and a request's input are checked by their receiver, which can name the field at fault.
 */
export const callArguments = {
  request: z.tuple([z.int(), requestName, z.unknown()]),
  cancel: z.tuple([z.int()]),
  chooseFiles: z.tuple([z.enum(['market', 'trades'])]),
  acceptDrop: z.tuple([z.array(droppedFile)]),
  pastedTable: none,
  samples: none,
  recentFiles: none,
  recovery: none,
  discardRecovery: none,
  newAnalysis: none,
  openAnalysis: z.tuple([analysisSource]),
  saveAnalysis: z.tuple([z.unknown(), z.enum(['save', 'save-as'])]),
  setEdited: z.tuple([z.boolean()]),
  keepDraft: z.tuple([z.unknown()]),
  askToSave: none,
  closeWindow: none,
  saveExport: z.tuple([
    z.strictObject({
      name: z.string(),
      format: z.enum(EXPORT_FORMATS),
      content: z.union([bytes, z.string()]),
    }),
  ]),
  copyText: z.tuple([z.string()]),
  listenForCommands: none,
}

export type CallName = keyof typeof callArguments
export type CallArguments<N extends CallName> = z.infer<(typeof callArguments)[N]>

interface PreloadAnswers {
  request: Outcome<unknown>
  cancel: void
  acceptDrop: ChosenFile[]
  listenForCommands: void
}

/** A call that the preload script passes straight through answers as the bridge's function does. */
export type CallAnswer<N extends CallName> = N extends keyof PreloadAnswers
  ? PreloadAnswers[N]
  : Awaited<ReturnType<Bridge[N & keyof Bridge]>>
