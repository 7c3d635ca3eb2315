import { isUpdateAsked } from '../../../recording/protocol.js'
import { forgetJournal } from '../../update/journal.js'
import { startRecording } from '../../update/recorder.js'
import { sessionName } from '../../update/session.js'
import { type Hooks, watchWithHooks } from '../hooks.js'
import { sayOnce } from '../notice.js'
import { addToCount, type Counter } from '../waits.js'
import { printFailuresAsTheyAre } from './failures.js'
import { dropSubjects, jestState, keepLast, skippedTitles } from './state.js'

interface Expect {
  getState?(): {
    assertionCalls: number
    currentConcurrentTestName?: () => string | undefined
    currentTestIdentity?: () => unknown
    testPath?: string
    snapshotState?: { save(): unknown }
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

/** Jest saves its inline snapshots after the last hook, by the places that they had. So we write after that. */
function updateAfterSnapshots(expect: Expect | undefined): void {
  const { testPath, snapshotState } = expect?.getState?.() ?? {}
  const finish = startRecording(__filename, {
    testFile: testPath,
    isMeantToFail: () => jestState()?.currentlyRunningTest?.failing === true,
    skippedTitles,
  })
  // In watch mode, a run that does not update comes between two that do.
  if (!isUpdateAsked() && process.getBuiltinModule !== undefined) forgetJournal(sessionName())
  if (!isUpdateAsked() || !snapshotState) return
  const { save } = snapshotState
  snapshotState.save = () => {
    const status = save.call(snapshotState)
    finish()
    return status
  }
}

function watch({ beforeAll, beforeEach, afterEach, afterAll, expect }: Globals): void {
  let checksRun = 0
  const root = jestState()?.rootDescribeBlock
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
  updateAfterSnapshots(expect)
  // The `afterEach` and the `afterAll` that were just added.
  if (root) keepLast(root, 2)
  printFailuresAsTheyAre()
}

declare const jest: { deepUnmock?(name: string): void } | undefined

/** Under `automock`, each of our assertions would be a function that does nothing. */
function keepEntriesReal(): void {
  const own = typeof jest === 'undefined' ? undefined : jest
  for (const entry of ['index', 'pipe', 'globals', 'dom']) own?.deepUnmock?.(`./${entry}.cjs`)
}

keepEntriesReal()
const globals = globalsOfJest()
const isReady = globals.beforeAll && globals.beforeEach && globals.afterEach && globals.afterAll
if (isReady) watch(globals as Globals)
else
  sayOnce(
    "flow-assert/setup found no hooks, so a forgotten `await` is not caught. In Jest, list it under `setupFilesAfterEnv`. In Vitest use 'flow-assert/vite', and elsewhere 'flow-assert/register'.",
  )
