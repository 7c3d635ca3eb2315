// Runs each rewrite beside the real `expect` of Vitest and of Jest. A warning counts as a failure.
import { expect as jestExpect } from 'expect'
import * as f from 'flow-assert'
import { describe, expect, test, vi } from 'vitest'
import { callsOf, casesFor, isInManual, PRELUDE } from '../../../support/expect-cases.js'
import { rewritten } from '../../../support/migrating.js'

function accepts(code, expect) {
  const run = new Function('f', 'expect', 'fn', `with (f) return (async () => { ${code} })()`)
  return run(f, expect, vi.fn).then(
    () => true,
    (error) => (error instanceof ReferenceError ? Promise.reject(error) : false),
  )
}

describe.each([
  ['vitest', expect],
  ['jest', jestExpect],
])('under %s', (runner, own) => {
  test.each(casesFor(runner))('%s is no weaker than the manual says', async (...row) => {
    const [weaker, verdicts] = [[], new Set()]
    for (const call of callsOf(row)) {
      const theirs = PRELUDE + call
      const ours = rewritten(theirs, 'a.js', { assume: runner })
      const byUs = ours && (await accepts(ours, own))
      verdicts.add(byUs)
      if (byUs && !(await accepts(theirs, own)) && !isInManual(call)) weaker.push(call)
    }
    expect([verdicts.has(true), verdicts.has(false), weaker.join('\n')]).toEqual([true, true, ''])
  })
})
