import { assertion } from '../define/assertion.js'
import type { Check, Prepare } from '../define/definition.js'
import { acceptingEvaluations, takeEvaluation } from '../define/evaluations.js'
import { notA } from '../define/subjects.js'
import type { Truthy } from '../define/types/narrowing.js'
import { readText } from '../errors/arguments.js'
import { readSignature } from '../errors/signature.js'
import { warnOf } from '../errors/warnings.js'
import { isThenable } from '../language/promises.js'
import { expressionReport } from '../report/expression.js'

function requiring(wanted: string, holds: (value: unknown) => boolean): Prepare {
  return (given) => {
    const evaluation = takeEvaluation()
    const message = readText('the message', given)
    return (value) => {
      if (!holds(value))
        throw notA(wanted, value, { message, ...(evaluation && expressionReport(evaluation, value)) })
      // The transformed file holds on to its latest evaluation, which must not keep the values alive.
      evaluation?.values.splice(0)
      return value
    }
  }
}

function requireDefined(message: unknown): Check {
  return requiring('a value that is defined', (value) => value !== undefined)(message)
}

/**
 * Asserts that `value` is truthy, and returns it. With the setup, the function form shows the values in its expression.
 *
 * @example
 * assert([1, 2].includes(2), 'the list has a 2')
 */
export const assert: <T>(value: T, message?: string) => Truthy<T> = /* @__PURE__ */ acceptingEvaluations(
  /* @__PURE__ */ assertion('assert(value, message?)', /* @__PURE__ */ requiring('a truthy value', Boolean)),
)

/**
 * Asserts that `value` is falsy, and returns it. With the setup, the function form shows the values in its expression.
 *
 * @example
 * refute([1, 2].includes(3))
 */
export const refute: <T>(value: T, message?: string) => T = /* @__PURE__ */ acceptingEvaluations(
  /* @__PURE__ */ assertion(
    'refute(value, message?)',
    /* @__PURE__ */ requiring('a falsy value', (value) => !value),
  ),
)

/**
 * Asserts that `value` is neither `null` nor `undefined`, and returns it, narrowed.
 *
 * @example
 * assertPresent(['tea', 'jam'].find((item) => item.startsWith('t'))).toUpperCase()
 */
export const assertPresent: <T>(value: T, message?: string) => NonNullable<T> = /* @__PURE__ */ assertion(
  'assertPresent(value, message?)',
  /* @__PURE__ */ requiring('a value that is present', (value) => value !== null && value !== undefined),
)

/**
 * Asserts that `value` is not `undefined`, and returns it, narrowed. `null` is defined, and so is a promise.
 *
 * @example
 * assertDefined(new Map([['tea', 2]]).get('tea')).toFixed()
 */
export const assertDefined: <T>(value: T, message?: string) => T & (NonNullable<unknown> | null) =
  /* @__PURE__ */ assertion(
    'assertDefined(value, message?)',
    (message) => {
      const check = requireDefined(message)
      return (value) => {
        if (isThenable(value))
          warnOf(
            () =>
              'the subject is a promise, which is always defined. Did you forget `await`? If the promise itself is meant, write assertInstanceOf(value, Promise).',
          )
        return check(value)
      }
    },
    { takesPromise: true },
    // A chain or a pipe waits for a promise, as it does before any other check.
    { signature: /* @__PURE__ */ readSignature('assertDefined(message?)'), prepare: requireDefined },
  )

/**
 * As `assert`, but it narrows the variables in its condition and returns nothing. TypeScript lets a function do
 * only one of the two.
 *
 * @example
 * const port: string | undefined = new URL('https://shop.test:8080').port
 * ensure(port !== undefined)
 * port.toUpperCase()
 */
export const ensure: (condition: unknown, message?: string) => asserts condition =
  /* @__PURE__ */ acceptingEvaluations(
    /* @__PURE__ */ assertion('ensure(condition, message?)', (message) => {
      const check = requiring('a truthy value', Boolean)(message)
      return (condition) => void check(condition)
    }),
  )
