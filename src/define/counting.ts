import type { Hop } from '../report/way.js'

const LISTENER = /* @__PURE__ */ Symbol.for('flow-assert.onCheck')

let depth = 0

interface Counted {
  readonly assertionCalls?: number
  /** How many of those the setup has added for checks of ours. */
  readonly flowAssertCalls?: number
}

interface RunnerGlobals {
  [key: symbol]: { readonly state?: Counted } | undefined
  readonly __vitest_worker__?: {
    readonly current?: {
      readonly context?: { readonly _local?: boolean; readonly expect: { getState(): Counted } }
    }
  }
}

/** How often the `expect` of Vitest or Jest has run: the shared one, and that of a Vitest test's context. */
export function expectCounts(): number[] {
  const globals = globalThis as unknown as RunnerGlobals
  const context = globals.__vitest_worker__?.current?.context
  const states = [
    globals[Symbol.for('$$jest-matchers-object')]?.state,
    context?._local ? context.expect.getState() : undefined,
  ]
  return states.map((state) => (state?.assertionCalls ?? 0) - (state?.flowAssertCalls ?? 0))
}

/** Runs a check, and tells a runner's setup of it. It counts as one, however many it is made of. */
export function runCounted(
  check: (subject: unknown, hop?: Hop) => unknown,
  subject: unknown,
  hop?: Hop,
): unknown {
  const listener = depth === 0 && (globalThis as { [LISTENER]?: () => void })[LISTENER]
  if (listener) listener()
  depth++
  try {
    return check(subject, hop)
  } finally {
    depth--
  }
}
