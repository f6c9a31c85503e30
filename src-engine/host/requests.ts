import type { EngineRequestName } from '../protocol/requests'
import type { Analysis } from '../schema/analysis'

/** A request from the main process to the engine. Only these carry file paths, and the window cannot construct one. */
export type HostRequest =
  /** Forwarded from the window. `files` maps the handle of each file that the user chose to its path. */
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

/** What a worker thread runs: a whole request, or one simulation task. */
export type WorkerRequest = HostRequest | { kind: 'task'; task: unknown }

/** What a worker asks of the service while it serves a request. */
export type ServiceRequest =
  | { kind: 'task'; task: unknown; threads: number }
  | { kind: 'cache-get'; key: string }
  | { kind: 'cache-set'; key: string; value: unknown }
