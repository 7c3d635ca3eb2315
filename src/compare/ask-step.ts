import { newRun, runAs } from '../calls/callback-run.js'
import { isAssertionFailure } from '../errors/assertion-error.js'
import { misuse } from '../errors/claim.js'
import { UsageError } from '../errors/usage-error.js'
import { ignore, isThenable } from '../language/promises.js'
import { hasMark, peek } from '../language/reflection.js'
import { oneLine } from '../language/text.js'
import { EQUAL } from '../rules/scope.js'
import { extend, pathOf, type Trail } from '../rules/trail.js'
import { withoutColour } from '../values/encodings.js'
import { STEP, STEP_MAKER } from '../values/marks/steps.js'
import type { Mismatch } from './findings.js'
import type { Walk } from './walk/walk.js'

/** Under this key, one of our failures gives its differences, as seen from a subject. */
export const MISMATCHES = /* @__PURE__ */ Symbol.for('flow-assert.mismatches')

/** Any failed assertion, ours or not, as differences in `subject`. */
export function mismatchesIn(error: Error, subject: unknown): readonly Mismatch[] {
  const own = peek(error, MISMATCHES) as ((subject: unknown) => Mismatch[]) | undefined
  const said = oneLine(withoutColour(error.message).split('\n', 1)[0] ?? '')
  return (
    own?.(subject) ?? [
      { cause: { said }, actual: subject, expected: undefined, scope: EQUAL, trail: undefined },
    ]
  )
}

function run(step: (subject: unknown) => unknown, actual: unknown, forVerdict: boolean): void {
  if (hasMark(step, STEP_MAKER))
    throw misuse(`${step.name} makes a step when it is called. Write ${step.name}(…).`)
  const { runAsCheck } = (peek(step, STEP) ?? {}) as {
    runAsCheck?: (subject: unknown, forVerdict: boolean) => unknown
  }
  let result: unknown
  const ask = (): void => {
    result = runAsCheck ? runAsCheck(actual, forVerdict) : step(actual)
  }
  runAs(newRun(true), ask, false)
  if (!isThenable(result) || result === actual) return
  if (result instanceof Promise) result.catch(ignore)
  throw misuse(
    'an assertion in an expected value has to answer at once, and this one is async. Await it on a line of its own.',
  )
}

/** A step or an assertion in an expected value matches where it passes. */
export function askStep(
  walk: Walk,
  actual: unknown,
  step: (subject: unknown) => unknown,
  trail: Trail,
): boolean {
  try {
    run(step, actual, !walk.explaining)
    return true
  } catch (error) {
    // A usage error has to be worded in full.
    if (error instanceof UsageError && !walk.explaining) run(step, actual, false)
    if (!isAssertionFailure(error)) throw error
    for (const inner of walk.explaining ? mismatchesIn(error, actual) : [])
      walk.differ(
        inner.cause,
        inner.actual,
        inner.expected,
        inner.scope,
        pathOf(inner.trail).reduce(extend, trail),
      )
    return false
  }
}
