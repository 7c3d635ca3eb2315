import { assertNothingPending } from '../../index.js'

// The library keeps its unfinished async assertions in the set under this key, and calls the listener for each check.
const PENDING = Symbol.for('flow-assert.pending')
const LISTENER = Symbol.for('flow-assert.onCheck')

type Waits = Set<unknown>

export interface Runner<Test> {
  /** The test whose code is running now, where the runner can tell. */
  readonly current?: () => Test | undefined
  /** Whether one test runs as a part of another. */
  readonly isInside?: (inner: Test, outer: Test) => boolean
  readonly onCheck?: () => void
}

export interface Watch<Test> {
  /** The test that answers for what happens now, if just one does. */
  owner(): Test | undefined
  begin(test: Test): void
  /** Throws if the test has left a wait behind, unless it has a failure of its own to show. */
  end(test: Test, hasFailed?: boolean): void
  /** Ends a test without judging it: its waits are left for `finish`. */
  disown(test: Test): void
  /** Throws for the waits that no one test can be blamed for. */
  finish(): void
}

/** Keeps each test's waits apart, so that it answers for its own alone. */
export function watchWaits<Test>({ current, isInside, onCheck }: Runner<Test> = {}): Watch<Test> {
  const running = new Map<Test, Waits>()
  const unowned: Waits = new Set()
  const disowned: Waits[] = []
  let underReview: Waits | undefined

  function outermost(tests: readonly Test[]): Test | undefined {
    return tests.find((outer) => tests.every((test) => test === outer || isInside?.(test, outer)))
  }

  function owner(): Test | undefined {
    return current?.() ?? outermost([...running.keys()])
  }

  function review(waits: Waits | undefined): void {
    if (!waits?.size) return
    underReview = waits
    try {
      assertNothingPending()
    } finally {
      underReview = undefined
    }
  }

  Object.defineProperties(globalThis, {
    [PENDING]: { configurable: true, get: () => underReview ?? running.get(owner() as Test) ?? unowned },
    [LISTENER]: { configurable: true, value: onCheck },
  })

  return {
    owner,
    begin(test) {
      running.set(test, new Set())
    },
    end(test, hasFailed = false) {
      const waits = running.get(test)
      running.delete(test)
      try {
        review(waits)
      } catch (error) {
        if (!hasFailed) throw error
      }
    },
    disown(test) {
      disowned.push(running.get(test) ?? new Set())
      running.delete(test)
    },
    finish() {
      for (const waits of [...disowned.splice(0), ...running.values()])
        for (const wait of waits) unowned.add(wait)
      review(unowned)
    },
  }
}
