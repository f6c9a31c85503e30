import { setMaxListeners } from 'node:events'
import { Cancelled } from '../base/errors'

/** A controller whose signal any number of tasks may listen to without Node warning of a leak. */
export function sharedController(): AbortController {
  const controller = new AbortController()
  // Not 0, which stands for no limit but makes some versions of Node warn all the same.
  setMaxListeners(Infinity, controller.signal)
  return controller
}

/** Calls `listener` if the signal aborts before the work ends. */
export async function onCancel<T>(work: Promise<T>, signal: AbortSignal, listener: () => void): Promise<T> {
  if (signal.aborted) listener()
  signal.addEventListener('abort', listener, { once: true })
  try {
    return await work
  } finally {
    signal.removeEventListener('abort', listener)
  }
}

/** Rejects with `Cancelled` as soon as the signal fires, without waiting for the work to notice. */
export function unlessCancelled<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    onCancel(work, signal, () => reject(new Cancelled())).then(resolve, reject)
  })
}
