import { test } from 'node:test'
import { compileFunction } from 'node:vm'
import { createProve } from './create-prove.js'
import type { Prover, TestFunction } from './types.js'

/** The nearest frame outside the folder of this file. */
function usersFrame(): NodeJS.CallSite | undefined {
  const { prepareStackTrace, stackTraceLimit } = Error
  // With frozen intrinsics the frames cannot be had.
  if (!Reflect.set(Error, 'prepareStackTrace', (_: Error, frames: unknown) => frames)) return undefined
  Reflect.set(Error, 'stackTraceLimit', 20)
  const frames = new Error().stack as unknown as NodeJS.CallSite[]
  Reflect.set(Error, 'prepareStackTrace', prepareStackTrace)
  Reflect.set(Error, 'stackTraceLimit', stackTraceLimit)
  if (!Array.isArray(frames)) return undefined
  const folderOf = (frame?: NodeJS.CallSite): string | undefined =>
    frame?.getFileName()?.replace(/[^/\\]*$/, '')
  return frames.find((frame) => folderOf(frame) && folderOf(frame) !== folderOf(frames[0]))
}

/** node:test places a test at whatever called `test`, so the call is made from code that has the user's place. */
function fromUsersLine(declare: TestFunction): TestFunction {
  return (name, run) => {
    const frame = usersFrame()
    const call = compileFunction('declare(name, run)', ['declare', 'name', 'run'], {
      filename: frame?.getFileName() ?? '',
      lineOffset: (frame?.getLineNumber() ?? 1) - 1,
      columnOffset: (frame?.getColumnNumber() ?? 1) - 1,
    })
    return call(declare, name, run)
  }
}

const modes = { only: fromUsersLine(test.only), skip: fromUsersLine(test.skip) }
const prover = createProve(Object.assign(fromUsersLine(test), modes))

/**
 * Declares one test with one assertion. A function on the left runs inside the test.
 *
 * @example
 * import { prove } from 'flow-assert/node'
 *
 * prove(() => Math.max(1, 2), '==', 2)
 */
export const prove: Prover['prove'] = prover.prove

/**
 * Puts a description in front of the names of the tests inside.
 *
 * @example
 * import { batch, prove } from 'flow-assert/node'
 *
 * batch('max', () => prove(() => Math.max(1, 2) === 2))
 */
export const batch: Prover['batch'] = prover.batch

/**
 * Declares one test for each entry of a table.
 *
 * @example
 * import { examples } from 'flow-assert/node'
 *
 * examples(Math.abs, { negative: { params: -2, returns: 2 } })
 */
export const examples: Prover['examples'] = prover.examples
