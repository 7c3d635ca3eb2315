import { test } from 'vitest'
import { createProve } from './create-prove.js'
import type { Prover, TestFunction } from './types.js'

const prover = createProve(test as TestFunction)

/**
 * Declares one test with one assertion. A function on the left runs inside the test.
 *
 * @example
 * import { prove } from 'flow-assert/vitest'
 *
 * prove(() => Math.max(1, 2), '==', 2)
 */
export const prove: Prover['prove'] = prover.prove

/**
 * Puts a description in front of the names of the tests inside.
 *
 * @example
 * import { batch, prove } from 'flow-assert/vitest'
 *
 * batch('max', () => prove(() => Math.max(1, 2) === 2))
 */
export const batch: Prover['batch'] = prover.batch

/**
 * Declares one test for each entry of a table.
 *
 * @example
 * import { examples } from 'flow-assert/vitest'
 *
 * examples(Math.abs, { negative: { params: -2, returns: 2 } })
 */
export const examples: Prover['examples'] = prover.examples
