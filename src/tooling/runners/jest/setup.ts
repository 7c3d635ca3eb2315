import { isUpdateAsked } from '../../../recording/protocol.js'
import { forgetJournal } from '../../update/journal.js'
import { startRecording } from '../../update/recorder.js'
import { sessionName } from '../../update/session.js'
import { type Hooks, watchWithHooks } from '../hooks.js'
import { sayOnce } from '../notice.js'
import { addToCount, type Counter } from '../waits.js'
import { printFailuresAsTheyAre } from './failures.js'
import { dropSubjects, keepLast, rootBlock } from './state.js'

interface Expect {
  getState?(): {
    assertionCalls: number
    currentConcurrentTestName?: () => string | undefined
    currentTestIdentity?: () => unknown
  }
  setState(state: { assertionCalls: number }): void
}

type Globals = Hooks & { readonly beforeAll: Hooks['afterAll']; readonly expect?: Expect }

function globalsOfJest(): Partial<Globals> {
  try {
    // Jest answers this itself, also with `injectGlobals` off.
    return 'afterEach' in globalThis ? (globalThis as Partial<Globals>) : require('@jest/globals')
  } catch {
    return {}
  }
}

function watch({ beforeAll, beforeEach, afterEach, afterAll, expect }: Globals): void {
  let checksRun = 0
  const root = rootBlock()
  if (root) beforeAll(() => dropSubjects(root, () => checksRun))
  watchWithHooks(
    { beforeEach, afterEach, afterAll },
    {
      current() {
        const state = expect?.getState?.()
        return state?.currentTestIdentity?.() ?? state?.currentConcurrentTestName?.()
      },
      onCheck() {
        checksRun++
        if (expect?.getState) addToCount(expect as Counter)
      },
    },
  )
  afterAll(startRecording(__filename))
  // In watch mode, a run that does not update comes between two that do.
  if (!isUpdateAsked() && process.getBuiltinModule !== undefined) forgetJournal(sessionName())
  // The `afterEach` and the two `afterAll` that were just added.
  if (root) keepLast(root, 3)
  printFailuresAsTheyAre()
}

const globals = globalsOfJest()
const isReady = globals.beforeAll && globals.beforeEach && globals.afterEach && globals.afterAll
if (isReady) watch(globals as Globals)
else
  sayOnce(
    "flow-assert/setup found no hooks, so a forgotten `await` is not caught. In Jest, list it under `setupFilesAfterEnv`. In Vitest use 'flow-assert/vite', and elsewhere 'flow-assert/register'.",
  )
