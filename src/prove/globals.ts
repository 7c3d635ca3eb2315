import { UsageError } from '../errors/usage-error.js'
import { createProve } from './create-prove.js'
import type { Prover, TestFunction } from './types.js'

/** Bun's `test` only looks global: it is added to each test file as an import. */
function bunTest(): TestFunction | undefined {
  if (!('Bun' in globalThis)) return undefined
  return (process.getBuiltinModule('bun:test') as { test?: TestFunction } | undefined)?.test
}

/** Looked up at each declaration, as Mocha sets its globals anew for each file. */
function globalTest(mode?: 'only' | 'skip'): TestFunction {
  return (name, run) => {
    const { test, it } = globalThis as { test?: TestFunction; it?: TestFunction }
    const found = [test, it, bunTest()].find((candidate) => typeof candidate === 'function')
    const declare = mode ? found?.[mode] : found
    if (declare) return declare(name, run)
    throw new UsageError(
      `prove: there is no global \`test${mode ? `.${mode}` : ''}\` or \`it\`. ` +
        "Import from 'flow-assert/vitest' or 'flow-assert/node', or use createProve(test).",
    )
  }
}

const prover = createProve(
  Object.assign(globalTest(), { only: globalTest('only'), skip: globalTest('skip') }),
)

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
