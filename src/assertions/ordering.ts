import type { Taken } from '../compare/types/expected.js'
import { assertion } from '../define/assertion.js'
import type { Check } from '../define/definition.js'
import { isSubjectAndText } from '../define/options.js'
import { notA } from '../define/subjects.js'
import { readText } from '../errors/arguments.js'
import { type RELATIONS, readBetween, readRelation, type Stretch } from '../matchers/ranges.js'
import { show } from '../report/show.js'
import { type Ordered, rankOf } from '../values/order.js'

function requiring(stretch: Stretch, words: string, given: unknown): Check {
  const { kind, bounds } = stretch
  const message = readText('the message', given)
  return (value) => {
    if (stretch.includes(value)) return value
    const remark = rankOf(value)?.kind === kind ? '' : `, which is no ${kind}`
    const details = [`got ${show(value)}${remark}`]
    const wanted = `a value ${words} ${bounds.map((bound) => show(bound)).join(' and ')}`
    throw notA(wanted, value, { message, details, right: bounds.length > 1 ? bounds : bounds[0] })
  }
}

function bounded<F>(name: string, relation: keyof typeof RELATIONS, words: string): F {
  return assertion(
    `${name}(value, bound, message?)`,
    (bound, message) => requiring(readRelation(relation, bound), words, message),
    { mayHoldSubject: isSubjectAndText },
  )
}

type Bounded = <T>(value: Taken<T, Ordered>, bound: Ordered, message?: string) => NonNullable<T>

/**
 * Asserts that a number, time or text is after `bound`, and returns it. Nothing is coerced.
 *
 * Two texts that read as numbers are refused where the alphabet and the numbers would give different verdicts.
 *
 * @example
 * assertGreaterThan(41.5, 40)
 */
export const assertGreaterThan: Bounded = /* @__PURE__ */ bounded(
  'assertGreaterThan',
  'greaterThan',
  'greater than',
)

/**
 * Asserts that a number, time or text is at or after `bound`, and returns it. Nothing is coerced.
 *
 * @example
 * assertAtLeast(new Date(), '2020-01-01')
 */
export const assertAtLeast: Bounded = /* @__PURE__ */ bounded('assertAtLeast', 'atLeast', 'of at least')

/**
 * Asserts that a number, time or text is before `bound`, and returns it. Nothing is coerced.
 *
 * @example
 * assertLessThan('jam', 'tea')
 */
export const assertLessThan: Bounded = /* @__PURE__ */ bounded('assertLessThan', 'lessThan', 'less than')

/**
 * Asserts that a number, time or text is at or before `bound`, and returns it. Nothing is coerced.
 *
 * @example
 * assertAtMost(3, 3)
 */
export const assertAtMost: Bounded = /* @__PURE__ */ bounded('assertAtMost', 'atMost', 'of at most')

/**
 * Asserts that a number, time or text is from `low` to `high`, both included, and returns it.
 *
 * @example
 * assertBetween(204, 200, 299)
 */
export const assertBetween: <T>(
  value: Taken<T, Ordered>,
  low: Ordered,
  high: Ordered,
  message?: string,
) => NonNullable<T> = /* @__PURE__ */ assertion(
  'assertBetween(value, low, high, message?)',
  (low, high, message) => requiring(readBetween(low, high), 'between', message),
)
