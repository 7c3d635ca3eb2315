import { UsageError } from '../../index.js'
import type { Hooks } from './hooks.js'
import { watchWithHooks } from './hooks.js'
import { printFailuresAsTheyAre } from './jest-failures.js'

interface Expect {
  getState?(): {
    assertionCalls: number
    currentConcurrentTestName?: () => string | undefined
    currentTestIdentity?: () => unknown
  }
  setState(state: { assertionCalls: number }): void
}

const globals = globalThis as unknown as Partial<Hooks> & { expect?: Expect }
const { beforeEach, afterEach, afterAll, expect } = globals

if (!beforeEach || !afterEach || !afterAll) {
  throw new UsageError(
    "flow-assert/setup: there are no global hooks. In Jest, list it under `setupFilesAfterEnv` and leave `injectGlobals` on. In Vitest use 'flow-assert/vite', and elsewhere 'flow-assert/register'.",
  )
}

watchWithHooks(
  { beforeEach, afterEach, afterAll },
  {
    current() {
      const state = expect?.getState?.()
      return state?.currentTestIdentity?.() ?? state?.currentConcurrentTestName?.()
    },
    onCheck() {
      const state = expect?.getState?.()
      if (state) expect?.setState({ assertionCalls: state.assertionCalls + 1 })
    },
  },
)

printFailuresAsTheyAre()
