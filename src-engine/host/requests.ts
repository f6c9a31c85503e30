import type { EngineRequestName } from '../protocol/requests'
import type { Analysis } from '../schema/analysis'

/** What the main process asks of the engine. Only these carry paths, and the window cannot write one. */
export type EngineOrder =
  /** A request of the window. `files` gives the path of each file that the user chose, by its handle. */
  | { kind: 'request'; name: EngineRequestName; input: unknown; files: Record<string, string> }
  /** Answered with an `AnalysisOnDisk`. Reads no other file. */
  | { kind: 'read-analysis'; path: string }
  /** Answered with the analysis, each file that it names relative to `folder` embedded. */
  | { kind: 'embed-files'; analysis: Analysis; folder: string }
  /** Answered with the analysis, its data embedded. */
  | { kind: 'read-sample'; id: string }

export interface AnalysisOnDisk {
  analysis: Analysis
  /** The full paths of the market files that it names, with links followed. */
  namedFiles: string[]
}

/** What a worker thread is given: a whole order, or one simulation task. */
export type WorkerOrder = EngineOrder | { kind: 'task'; task: unknown }

/** What a worker that holds a whole order asks of the service in turn. */
export type ServiceOrder =
  | { kind: 'task'; task: unknown; threads: number }
  | { kind: 'recall'; key: string }
  | { kind: 'remember'; key: string; value: unknown }
