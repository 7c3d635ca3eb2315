import type { Hop } from '../report/way.js'

const LISTENER = /* @__PURE__ */ Symbol.for('flow-assert.onCheck')

let depth = 0

/** Runs a check, and tells a runner's setup of it. It counts as one, however many it is made of. */
export function runCounted(
  check: (subject: unknown, hop?: Hop) => unknown,
  subject: unknown,
  hop?: Hop,
): unknown {
  if (depth === 0) (globalThis as { [LISTENER]?: () => void })[LISTENER]?.()
  depth++
  try {
    return check(subject, hop)
  } finally {
    depth--
  }
}
