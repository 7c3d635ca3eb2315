import { inThisCall } from '../calls/call.js'
import type { Matcher } from '../compare/create-matcher.js'
import { definitionOfMatcher, describesMessage } from '../compare/matcher-protocol.js'
import { heldValue, recordedIn } from '../compare/recorded-mark.js'
import { assertion } from '../define/assertion.js'
import { refuseUnrunStep } from '../define/callbacks.js'
import type { Check } from '../define/definition.js'
import { notA } from '../define/subjects.js'
import type { Eventually, Resolved } from '../define/types/narrowing.js'
import { checkFunction, readText, wrongValue } from '../errors/arguments.js'
import { isAssertionFailure } from '../errors/assertion-error.js'
import { misuse } from '../errors/claim.js'
import { refusePromise } from '../errors/unawaited.js'
import { UsageError } from '../errors/usage-error.js'
import { warnOf, warnOfMissing } from '../errors/warnings.js'
import { attempt, isThenable, silence } from '../language/promises.js'
import { tagOf } from '../language/reflection.js'
import { oneLine } from '../language/text.js'
import { judgeAndRecord } from '../recording/update.js'
import { failure } from '../report/failure.js'
import { show } from '../report/show.js'
import { PLAIN_MATCH } from '../rules/comparison.js'
import { isConstructor } from '../values/classes.js'
import { type Class, isInstanceOf } from '../values/instances.js'
import { isObject } from '../values/keys.js'
import { isMatcher } from '../values/marks/matchers.js'
import { isMatcherOrStep } from '../values/marks/steps.js'

export type ErrorPredicate = (error: Error) => boolean

/** What may describe an error: a class, its message, a predicate, a matcher or a pattern. */
export type ErrorDescription =
  Class | string | RegExp | ErrorPredicate | Matcher | { readonly [key: string]: unknown } | Error

/** The type of an error that fits the description `D`. */
export type Thrown<D> =
  D extends Class<infer Instance>
    ? Instance
    : D extends Matcher<never, infer Narrowed>
      ? unknown extends Narrowed
        ? Error
        : Narrowed
      : Error

function classIn(expected: unknown): unknown {
  return definitionOfMatcher(expected)?.ofClass ?? expected
}

function namesUsageError(expected: unknown): boolean {
  const named = classIn(expected)
  return definitionOfMatcher(expected)?.ofClass === 'UsageError' || Object(named).name === 'UsageError'
}

/** Whether a description says which kind of error it is about: by a class of its own, a name or a code. */
function namesKind(expected: unknown): boolean {
  const { choices, pattern } = definitionOfMatcher(expected) ?? {}
  if (choices ?? pattern) return (choices ?? pattern ?? []).some(namesKind)
  const named = classIn(expected)
  if (typeof named === 'function')
    return isConstructor(named) && named.name !== 'Error' && named.name !== 'Object'
  if (typeof named === 'string' && isMatcher(expected)) return named !== 'Error'
  return isObject(named) && ('name' in named || 'code' in named)
}

function requireFit(
  error: unknown,
  part: unknown,
  pattern: unknown,
  headline: string,
  notes: string[] = [],
): void {
  const findings = judgeAndRecord([part, pattern], PLAIN_MATCH)
  if (findings) throw failure({ headline, findings, notes, left: error, right: pattern, cause: error })
}

function requireMessage(error: unknown, message: unknown): void {
  const [held] = recordedIn(message)?.given ?? [message]
  // A list that is thrown has no message, and a matcher looks into the list itself.
  const text: unknown =
    isObject(error) && !(Array.isArray(error) && isMatcher(held)) ? (error as Error).message : error
  const isPart = typeof text === 'string' && typeof message === 'string' && text.includes(message)
  const notes = isPart ? ['A string has to be the whole message. Use a regex for a part of it.'] : []
  requireFit(error, text, message, 'The error has another message', notes)
}

/** Reads a description of an error, and returns the check of a caught one. */
export function expectError(...description: unknown[]): Check {
  const [given, message] = description
  // A recorded description is of the kind that its value is, and an empty one takes the whole error.
  const expected = recordedIn(given)?.given.length ? heldValue(given) : given
  refusePromise('the expected error', expected)
  if (message !== undefined && !describesMessage(message) && !isMatcherOrStep(message))
    throw wrongValue(
      'the message',
      'a string or a regex, or containing(text) (it describes the error, and is not the text of the failure)',
      message,
    )
  const isClass = typeof expected === 'function' && isConstructor(expected)
  if (typeof expected === 'function' && !isClass && expected.length === 0) {
    throw misuse(
      'the expected error is a function that takes no error. Give a class, a message, a pattern or a predicate.',
    )
  }
  return (error) => {
    if (error instanceof UsageError && !namesUsageError(expected)) throw error
    if (describesMessage(expected)) requireMessage(error, given)
    else if (!isClass) {
      if (expected !== undefined) requireFit(error, error, given, 'The error does not match the pattern')
    } else if (!isInstanceOf(error, expected as Class)) {
      throw notA(`an error of class ${oneLine(expected.name, 60)}`, error, { right: expected, cause: error })
    }
    if (message !== undefined) requireMessage(error, message)
    if (description.length > 0 && expected === undefined)
      warnOfMissing('the expected error', 'Leave it out, or give Error')
    if (isAssertionFailure(error) && !namesKind(expected))
      warnOf(
        () =>
          'the error is a failed assertion, so the code after that did not run. Use assertionFails for it, or name its class, as in assertThrows(fn, AssertionError).',
      )
    return error
  }
}

export function nothingThrown(what: 'throw' | 'reject', result: unknown, expected: unknown): Error {
  const headline = what === 'throw' ? 'Expected the function to throw' : 'Expected the promise to reject'
  const details = [`it ${what === 'throw' ? 'returned' : 'resolved to'} ${show(result)}`]
  return failure({ headline, details, left: result, right: expected, wanted: 'an error' })
}

/**
 * Asserts that `fn` throws, and returns the error. Describe the error by class, by pattern, or by its
 * whole message or a regex for it.
 *
 * `errorMessage` describes the thrown error's message too. It is the whole text, a regex, or a matcher such as
 * `containing('part')`.
 *
 * @example
 * const error = assertThrows(() => new URL('nowhere'), TypeError, /Invalid URL/)
 * assertEq(error.name, 'TypeError')
 */
export const assertThrows: <D extends ErrorDescription = Error, R = unknown>(
  fn: () => R,
  expected?: D | ErrorPredicate,
  errorMessage?: string | RegExp | Matcher,
) => Thrown<D> = /* @__PURE__ */ assertion('assertThrows(fn, expected?, errorMessage?)', (...description) => {
  const [expected] = description
  const check = expectError(...description)
  return (fn) => {
    checkFunction('the subject', fn)
    let result: unknown
    try {
      result = fn()
    } catch (error) {
      return check(error)
    }
    if (!isThenable(result)) throw nothingThrown('throw', result, expected)
    silence(result)
    throw misuse('the function returned a promise. Use `await assertRejects(…)`.')
  }
})

/**
 * Asserts that `fn` neither throws nor rejects, and returns its result: a promise, if it is async.
 *
 * @example
 * refuteThrows(() => new URL('https://shop.test')).host.toUpperCase()
 */
export const refuteThrows: <R>(fn: () => R, message?: string) => Eventually<[R], Awaited<R>> =
  /* @__PURE__ */ assertion(
    'refuteThrows(fn, message?)',
    (given) => {
      const message = readText('the message', given)
      return (fn) => {
        checkFunction('the subject', fn)
        if (/Generator/.test(tagOf(fn)))
          throw misuse('a generator runs nothing until it is read. Write () => [...generate()].')
        return attempt(
          fn,
          (result) => refuseUnrunStep(result),
          (error) => {
            if (error instanceof UsageError) throw error
            throw notA('no error', error, { message, details: [`it threw ${show(error)}`], cause: error })
          },
        )
      }
    },
    { waits: 'maybe' },
  )

export type AssertThrowsInChain = <D extends ErrorDescription = Error>(
  fn: () => unknown,
  expected?: D | ErrorPredicate,
  errorMessage?: string | RegExp | Matcher,
) => Thrown<D>

export type RefuteThrowsInChain = <T>(fn: T, message?: string) => Eventually<[Returning<T>], Resolved<T>>

export type Returning<Fn> = Fn extends () => infer Result ? Result : unknown

/** `S`, if it may be a promise or give one. A function that is declared to return `void` may. */
type MayReject<S> =
  true extends MayBePromise<S extends () => infer Result ? Result : S>
    ? S
    : PromiseLike<unknown> | (() => PromiseLike<unknown>)

type MayBePromise<T> =
  T extends PromiseLike<unknown>
    ? true
    : Promise<never> extends T
      ? true
      : [T] extends [undefined]
        ? false
        : undefined extends T
          ? true
          : false

function promiseFrom(subject: unknown): unknown {
  if (typeof subject !== 'function' || isThenable(subject)) return subject
  try {
    return subject()
  } catch (error) {
    if (error instanceof UsageError) throw error
    const details = [`it threw ${show(error)} before it made a promise. Use assertThrows if that is meant`]
    throw failure({
      headline: 'Expected a rejection, not a throw',
      details,
      left: error,
      wanted: 'a rejection',
      cause: error,
    })
  }
}

/**
 * Asserts that a promise, or the one that a function returns, rejects. Resolves to the error, which is
 * described as for `assertThrows`.
 *
 * @example
 * await assertRejects(Promise.reject(new RangeError('too far')), RangeError, 'too far')
 */
export const assertRejects: <D extends ErrorDescription = Error, S = unknown>(
  promise: MayReject<S>,
  expected?: D | ErrorPredicate,
  errorMessage?: string | RegExp | Matcher,
) => Promise<Thrown<D>> = /* @__PURE__ */ assertion(
  'assertRejects(promise, expected?, errorMessage?)',
  (...description) => {
    const [expected] = description
    const check = expectError(...description)
    return async (subject) => {
      const promise = promiseFrom(subject)
      if (!isThenable(promise))
        throw wrongValue('the subject', 'a promise or an async function (do not `await` it first)', promise)
      return promise.then(
        (result) => Promise.reject(nothingThrown('reject', result, expected)),
        inThisCall(check),
      )
    }
  },
  { waits: 'always', takesPromise: true },
)

/** The types of a pipe show each step the awaited value, though this one gets the promise. */
export type AssertRejectsInChain = <D extends ErrorDescription = Error>(
  promise: unknown,
  expected?: D | ErrorPredicate,
  errorMessage?: string | RegExp | Matcher,
) => Promise<Thrown<D>>
