import { type Watch, watchWaits } from '../waits.js'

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

/** `record` starts the updating of recorded values if that has not begun, and gives the function that ends it. */
export function hooksForMocha(record: () => () => void): MochaHooks {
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
      // Added only now, so that they come after the user's own: a hook that fails stops those that follow it.
      const { parent } = this.test as Hook
      parent.afterAll('flow-assert', record())
      parent.afterAll('flow-assert', () => watch?.finish())
    },
  }
}
