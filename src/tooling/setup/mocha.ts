import type { Watch } from './waits.js'
import { watchWaits } from './waits.js'

interface Test {
  run(done: (error?: unknown) => void): void
}

/** Mocha's root hooks. */
export interface MochaHooks {
  beforeEach(this: { currentTest?: unknown }): void
  afterAll(): void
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
    afterAll: () => watch?.finish(),
  }
}
