import { misuse } from '../errors/claim.js'
import { proverFor } from './create-prove.js'
import type { Prover, TestFunction } from './types.js'

function globalTest(): TestFunction {
  const { test, it } = globalThis as { test?: unknown; it?: unknown }
  const found = [test, it].find((candidate) => typeof candidate === 'function')
  if (found) return found as TestFunction
  throw misuse(
    "there is no global `test` or `it`. Import from 'flow-assert/vitest' or 'flow-assert/node', or use createProve(test).",
  )
}

const prover = proverFor(globalTest)

/**
 * Declares one test with one assertion. A function on the left runs inside the test.
 *
 * @example
 * import { prove } from 'flow-assert/globals'
 *
 * prove(() => Math.max(1, 2), '==', 2)
 */
export const prove: Prover['prove'] = prover.prove

/**
 * Puts a description in front of the names of the tests inside.
 *
 * @example
 * import { batch, prove } from 'flow-assert/globals'
 *
 * batch('max', () => prove(() => Math.max(1, 2) === 2))
 */
export const batch: Prover['batch'] = prover.batch

/**
 * Declares one test for each entry of a table.
 *
 * @example
 * import { examples } from 'flow-assert/globals'
 *
 * examples(Math.abs, { negative: { params: -2, returns: 2 } })
 */
export const examples: Prover['examples'] = prover.examples
