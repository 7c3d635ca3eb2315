import { hasMark } from '../../language/reflection.js'
import { isMatcher } from './matchers.js'

/** Registered, so that another installed copy recognises our assertions and steps. */
export const DEFINITION = /* @__PURE__ */ Symbol.for('flow-assert.definition')
export const STEP = /* @__PURE__ */ Symbol.for('flow-assert.step')
export const STEP_MAKER = /* @__PURE__ */ Symbol.for('flow-assert.stepMaker')

/** Whether a value is a step or an assertion, ours or a user's, or a function that makes a step. */
export function isStep(value: unknown): value is (subject: unknown) => unknown {
  return (
    typeof value === 'function' &&
    (hasMark(value, STEP) || hasMark(value, DEFINITION) || hasMark(value, STEP_MAKER))
  )
}

/** Whether a part of an expected value gives its own verdict. */
export function isMatcherOrStep(value: unknown): boolean {
  return isMatcher(value) || isStep(value)
}
