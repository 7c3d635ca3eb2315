import type { Watch } from './waits.js'
import { watchWaits } from './waits.js'

interface Hook {
  readonly parent: { afterAll(title: string, body: () => void): void }
}

interface Test {
  run(done: (error?: unknown) => void): void
}

/** Mocha's root hooks. */
export interface MochaHooks {
  beforeEach(this: { currentTest?: unknown }): void
  beforeAll(this: { test?: unknown }): void
}

export function hooksForMocha(): MochaHooks {
  let watch: Watch<Test> | undefined
  return {
    beforeEach() {
      watch ??= watchWaits()
      const { begin, end } = watch
      const test = this.currentTest as Test
      const { run } = test
      // The test itself has to fail: a failure in `afterEach` would stop the whole run.
      test.run = (done) => {
        begin(test)
        run.call(test, (error) => {
          try {
            end(test, Boolean(error))
          } catch (forgotten) {
            return done(forgotten)
          }
          done(error)
        })
      }
    },
    beforeAll() {
      // Added only now, so that it comes after the user's own: a hook that fails stops those that follow it.
      ;(this.test as Hook).parent.afterAll('flow-assert', () => watch?.finish())
    },
  }
}
