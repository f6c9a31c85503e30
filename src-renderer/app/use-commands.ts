import { onUnmounted } from 'vue'
import type { Command } from '../../src-engine/protocol/bridge'
import { useRollStore } from '../screens/roll/store'
import { useAnalysisStore } from '../stores/analysis'
import { useDocumentStore } from '../stores/document'
import { useNavigationStore } from '../stores/navigation'
import { useRunStore } from '../stores/run'

/** In the middle of typing, Undo belongs to the text and not to the analysis. */
function isTyping(): boolean {
  return document.activeElement?.matches('[data-typing=true], input[type=search]') ?? false
}

/** A menu shortcut does not blur the field, so its typed text has to be committed here. */
function finishTyping(): void {
  if (isTyping()) document.activeElement?.dispatchEvent(new FocusEvent('blur'))
}

/** Handles commands from the native menu and the system. */
export function useCommands(): void {
  const store = useAnalysisStore()
  const file = useDocumentStore()
  const navigation = useNavigationStore()
  const roll = useRollStore()
  const run = useRunStore()

  async function handleCommand(command: Command): Promise<unknown> {
    if (command.type === 'undo' || command.type === 'redo') {
      if (isTyping()) return document.execCommand(command.type)
      // A dialog works on the analysis as it was when the dialog opened.
      return document.querySelector('dialog[open]') ? undefined : store[command.type]()
    }
    finishTyping()
    switch (command.type) {
      case 'new':
        return file.startNew()
      case 'open':
        return file.open(command.source)
      case 'save':
      case 'save-as':
        return file.save(command.type)
      case 'save-and-close':
        return (await file.save('save')) && window.quantoscope.closeWindow()
      case 'import':
        return roll.receive(await window.quantoscope.chooseFiles('market'))
      case 'export':
        return navigation.go('report')
      case 'show':
        return navigation.go(command.screen)
      case 'run':
        navigation.go('results')
        return run.start()
      case 'cancel':
        return run.cancel()
    }
  }

  onUnmounted(window.quantoscope.onCommand((command) => void handleCommand(command)))
}
