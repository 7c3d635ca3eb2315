import { assertNothingPending } from '../../index.js'
import { isKept } from './kept.js'

// The library keeps its unfinished async assertions in the set under this key, and calls the listener for each check.
const PENDING = Symbol.for('flow-assert.pending')
const LISTENER = Symbol.for('flow-assert.onCheck')

interface Wait {
  readonly site: { readonly stack?: unknown }
  readonly isWatched?: boolean
}

type Waits = Set<Wait>

export interface Runner<Test> {
  /** The test whose code is running now, where the runner can tell, or `null` for code that is no test's. */
  readonly current?: () => Test | null | undefined
  /** Whether one test runs as a part of another. */
  readonly isInside?: (inner: Test, outer: Test) => boolean
  /** It awaits what a hook returns without calling `then`, so a wait cannot tell that it was awaited. */
  readonly awaitsUnseen?: boolean
  readonly onCheck?: () => void
}

/** The `expect` of Vitest or Jest, as far as it counts assertions. */
export interface Counter {
  getState(): { assertionCalls: number; flowAssertCalls?: number }
  setState(state: { assertionCalls: number }): void
}

/** Adds a check of ours to the runner's count. The second count lets a poll tell those from calls of `expect`. */
export function addToCount(expect: Counter): void {
  const { assertionCalls, flowAssertCalls = 0 } = expect.getState()
  const counts = { assertionCalls: assertionCalls + 1, flowAssertCalls: flowAssertCalls + 1 }
  expect.setState(counts)
}

export interface Watch<Test> {
  /** The test that answers for what happens now, if just one does. */
  owner(): Test | undefined
  begin(test: Test): void
  /** Throws if the test has dropped a wait, unless it has a failure of its own to show. One that it stored is left for `finish`. */
  end(test: Test, hasFailed?: boolean): void
  /** Ends a test without judging it: its waits are left for `finish`. */
  disown(test: Test): void
  /** Throws for the waits that no one test can be blamed for. */
  finish(): void
}

/** Keeps each test's waits apart, so that it answers for its own alone. */
export function watchWaits<Test>({
  current,
  isInside,
  awaitsUnseen,
  onCheck,
}: Runner<Test> = {}): Watch<Test> {
  const running = new Map<Test, Waits>()
  const unowned: Waits = new Set()
  const disowned: Waits[] = []
  const kept: Wait[] = []
  let underReview: Waits | undefined

  function innermost(tests: readonly Test[]): Test | undefined {
    return tests.find((inner) => tests.every((test) => test === inner || isInside?.(inner, test)))
  }

  function owner(): Test | undefined {
    const test = current?.()
    return test === null ? undefined : (test ?? innermost([...running.keys()]))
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
      const left = [...(waits ?? [])]
      const stored = hasFailed ? [] : left.filter(({ site }) => isKept(site.stack))
      kept.push(...stored)
      if (waits && stored.length > 0) disowned.push(waits)
      try {
        const dropped = left.filter((wait) => !stored.includes(wait))
        for (const wait of dropped) waits?.delete(wait)
        review(new Set(dropped))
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
      for (const wait of kept.splice(0)) if (!wait.isWatched && !awaitsUnseen) unowned.add(wait)
      review(unowned)
    },
  }
}
