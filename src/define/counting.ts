const LISTENER = /* @__PURE__ */ Symbol.for('flow-assert.onCheck')

let depth = 0

/** Tells a runner's setup that a check has run. */
function countCheck(): void {
  if (depth === 0) (globalThis as { [LISTENER]?: () => void })[LISTENER]?.()
}

/** Runs a check that counts as one, however many it is made of. */
export function runCounted(check: (subject: unknown) => unknown, subject: unknown): unknown {
  countCheck()
  depth++
  try {
    return check(subject)
  } finally {
    depth--
  }
}
