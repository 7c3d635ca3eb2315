import { agree, disagreement } from '../compare/judge.js'
import { heldValue } from '../compare/recorded-mark.js'
import type { Callable, IsAny, Later, Like, Widened } from '../compare/types/expected.js'
import type { Besides, Overlapping, Wider } from '../compare/types/wider.js'
import { assertion } from '../define/assertion.js'
import type { Check } from '../define/definition.js'
import { isSubjectAndText } from '../define/options.js'
import { notA } from '../define/subjects.js'
import type { Both } from '../define/types/narrowing.js'
import { readText } from '../errors/arguments.js'
import { misuse } from '../errors/claim.js'
import { refusePromise } from '../errors/unawaited.js'
import { isThenable } from '../language/promises.js'
import { oneLine } from '../language/text.js'
import { type InstanceOf, readClass } from '../matchers/predicates.js'
import { failure } from '../report/failure.js'
import { show } from '../report/show.js'
import { EQUAL } from '../rules/scope.js'
import { classNameOf, kindOf } from '../values/classes.js'
import { type Class, isInstanceOf } from '../values/instances.js'
import { isObject } from '../values/keys.js'
import { isMatcher } from '../values/marks/matchers.js'

/** A promise may be held against a promise. Against anything else it is a forgotten `await`. */
function against(given: unknown, check: (subject: unknown, other: unknown) => unknown): Check {
  const other = heldValue(given)
  if (isMatcher(other))
    throw misuse('a matcher is never the same as a value. Use assertEq or refuteEq with it.')
  const takesPromise = isThenable(other)
  const checkBoth = (subject: unknown): unknown => {
    if (!isThenable(subject)) refusePromise('the other value', other)
    return check(subject, other)
  }
  return Object.assign(checkBoth, { takesPromise })
}

function notTheSame(actual: unknown, expected: unknown, message: string | undefined): Error {
  const report = { headline: 'Values are not the same', message, left: actual, right: expected }
  if (kindOf(actual) === 'node' && kindOf(expected) === 'node') {
    const details = [
      `expected ${show(expected)}`,
      `got      ${show(actual)}`,
      `They are two nodes${agree(actual, expected, EQUAL) ? ', with equal markup. Use assertEq if that is enough' : ''}.`,
    ]
    return failure({ ...report, details, wanted: `the very same ${show(expected)}` })
  }
  const findings = disagreement(actual, expected, EQUAL)
  if (findings) return failure({ ...report, findings, isPlainComparison: true })
  const [got, wanted] = [actual, expected].map((side) => show(side))
  const verdict = isObject(actual) ? 'They are equal, but are two objects' : 'They count as equal'
  const details = [`expected ${wanted}, got ${got}`, `${verdict}. Use assertEq if that is enough.`]
  return failure({ ...report, details, wanted: `the very same ${wanted}` })
}

/**
 * Asserts that `actual` is the very value `expected`, by `Object.is`, and returns it.
 *
 * Both may be promises.
 *
 * @example
 * const cart = ['tea']
 * assertSame(cart.sort(), cart)
 */
export const assertSame: <T, const E = T, const U extends Overlapping<T, U> = never>(
  actual: T,
  expected: Comparable<T, E, U>,
  message?: string,
) => Same<T, E> = /* @__PURE__ */ assertion(
  'assertSame(actual, expected, message?)',
  (expected, given) => {
    const message = readText('the message', given)
    return against(expected, (actual, expected) => {
      if (!Object.is(actual, expected)) throw notTheSame(actual, expected, message)
      return actual
    })
  },
  { mayHoldSubject: isSubjectAndText },
)

/**
 * Asserts that `actual` is not the very value `other`, by `Object.is`, and returns it.
 *
 * @example
 * const cart = ['tea']
 * refuteSame([...cart], cart)
 */
export const refuteSame: <T, const E = T, const U extends Overlapping<T, U> = never>(
  actual: T,
  other: Comparable<T, E, U>,
  message?: string,
) => T = /* @__PURE__ */ assertion(
  'refuteSame(actual, other, message?)',
  (other, given) => {
    const message = readText('the message', given)
    return against(other, (actual, other) => {
      if (!Object.is(actual, other)) return actual
      const details = [`both are ${show(actual)}`]
      throw failure({
        headline: 'Values are the same',
        message,
        details,
        left: actual,
        right: other,
        wanted: 'another value',
      })
    })
  },
  { mayHoldSubject: isSubjectAndText },
)

/** What a `T` could be the same as: another `T`, or a value of a type `E` that overlaps it. */
export type Comparable<T, E, U> =
  Besides<U, Later<T>> | ([E] extends [Like<Widened<T>, never>] ? E : Wider<T, E>)

export type Same<T, E> = IsAny<T> extends true ? T : [Both<T, E>] extends [never] ? T : Both<T, E>

/**
 * Asserts that `value` is an instance of the class, and returns it, narrowed. `String`, `Number` and the
 * like take primitives too.
 *
 * @example
 * const thrown: unknown = new RangeError('too far')
 * assertInstanceOf(thrown, RangeError).message.toUpperCase()
 */
export const assertInstanceOf: <T, C extends Class | Callable>(
  value: T,
  Class: C,
  message?: string,
) => Instance<T, InstanceOf<C>> = /* @__PURE__ */ assertion(
  'assertInstanceOf(value, Class, message?)',
  (what, given) => {
    const Class = readClass('the class', what)
    const message = readText('the message', given)
    const check = (value: unknown): unknown => {
      if (isInstanceOf(value, Class)) return value
      const isNamesake = isObject(value) && classNameOf(value) === Class.name
      const notes = isNamesake
        ? ['That is another class of the same name. Its module may have been loaded twice.']
        : []
      throw notA(`an instance of ${oneLine(Class.name, 60) || 'the class'}`, value, {
        message,
        notes,
        right: Class,
      })
    }
    return Object.assign(check, { takesPromise: 'then' in Class.prototype })
  },
)

export type Instance<T, Of> = [Both<T, Of>] extends [never] ? T & Of : Both<T, Of>
