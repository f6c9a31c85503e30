import { createHash } from 'node:crypto'
import { realpath } from 'node:fs/promises'
import { dirname, resolve } from 'node:path'
import { loadSampleFile, sampleAnalysis } from '../../resources/samples'
import { InputError } from '../base/errors'
import { engineRequests, type EngineRequestName } from '../protocol/requests'
import { parseDraft, parseWith } from '../schema/parse'
import { allNamedFiles, loadAnalysis } from './analysis-file'
import type { Call, Channel } from './channel'
import type { RequestContext } from './context'
import { loadFile } from './files'
import { handlers } from './handlers'
import type { AnalysisOnDisk, HostRequest, ServiceRequest } from './requests'
import { embedFiles } from './run-analysis'

type Service = Pick<Channel<ServiceRequest>, 'send'>

function requestContext(files: Record<string, string>, call: Call, service: Service): RequestContext {
  return {
    ...call,
    readFile: async (handle) => {
      if (Object.hasOwn(files, handle)) return loadFile(files[handle])
      throw new InputError(`"${handle}" is not a file that you chose. Import it on the Market screen.`)
    },
    runTask: (task, threads, signal) => service.send({ kind: 'task', task, threads }, { signal }),
    memoize: async <T>(subject: unknown, compute: () => T | Promise<T>): Promise<T> => {
      const key = createHash('sha256').update(JSON.stringify(subject)).digest('hex')
      const known = await service.send({ kind: 'cache-get', key }, call)
      if (known !== undefined) return known as T
      const value = await compute()
      await service.send({ kind: 'cache-set', key, value }, call)
      return value
    },
  }
}

/**
 * On failure the analysis is validated again by itself, so that problem paths are relative to it, as the forms
 * expect.
 */
function parseRequest(name: EngineRequestName, input: unknown): unknown {
  const parsed = engineRequests[name].safeParse(input)
  if (parsed.success) return parsed.data
  const analysis = (input as { analysis?: unknown } | null)?.analysis
  if (analysis !== undefined) parseDraft(analysis)
  return parseWith<unknown>(engineRequests[name], input)
}

/** Resolves symbolic links. UNC paths are left as they are, since resolving one would contact its server. */
async function resolveLinks(path: string): Promise<string> {
  return path.startsWith('\\\\') ? path : realpath(path).catch(() => path)
}

async function readAnalysis(path: string): Promise<AnalysisOnDisk> {
  const analysis = parseDraft(await loadAnalysis(path))
  const paths = allNamedFiles(analysis).map((file) => resolve(dirname(path), file))
  return { analysis, namedFiles: await Promise.all(paths.map(resolveLinks)) }
}

/** Serves one request of the main process. Runs on a worker thread. */
export async function serveRequest(request: HostRequest, call: Call, service: Service): Promise<unknown> {
  switch (request.kind) {
    case 'read-analysis':
      return readAnalysis(request.path)
    case 'embed-files':
      return embedFiles(request.analysis, (file) => loadFile(resolve(request.folder, file)))
    case 'read-sample':
      return embedFiles(parseDraft(sampleAnalysis(request.id)), loadSampleFile)
    case 'request': {
      const input = parseRequest(request.name, request.input) as never
      return handlers[request.name](input, requestContext(request.files, call, service))
    }
  }
}
