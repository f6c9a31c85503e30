import { ipcMain, type IpcMainInvokeEvent, type WebContents } from 'electron'
import { APP_ORIGIN } from './app-protocol'
import { callArguments, type CallAnswer, type CallArguments, type CallName } from './calls'

export type CallHandlers = {
  [N in CallName]: (...values: CallArguments<N>) => CallAnswer<N> | Promise<CallAnswer<N>>
}

function isFromPage({ sender, senderFrame }: IpcMainInvokeEvent, page: WebContents): boolean {
  return sender === page && senderFrame === page.mainFrame && senderFrame.url.startsWith(`${APP_ORIGIN}/`)
}

/** Answers the top frame of the app's own page, and only with arguments that pass their schema. */
export function serveCalls(page: WebContents, handlers: CallHandlers): void {
  for (const name of Object.keys(callArguments) as CallName[]) {
    const handler = handlers[name] as (...values: unknown[]) => unknown
    ipcMain.handle(name, (event, ...values) => {
      if (!isFromPage(event, page)) throw new Error(`Refused ${name}: the sender is not the app's page.`)
      const parsed = callArguments[name].safeParse(values)
      if (!parsed.success) throw new Error(`Refused ${name}: its arguments are not what the bridge takes.`)
      return handler(...parsed.data)
    })
  }
}
