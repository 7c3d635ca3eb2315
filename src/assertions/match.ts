import type { Known, Later, Pattern, Widened } from '../compare/expected.js'
import { agree, disagreement } from '../compare/judge.js'
import { doubtMismatch } from '../compare/refuting/negation.js'
import { assertion } from '../define/assertion.js'
import { isSubjectAndText } from '../define/options.js'
import { notA } from '../define/subjects.js'
import type { Matched, Written } from '../define/types/narrowing.js'
import { readText } from '../errors/arguments.js'
import { refusePromise } from '../errors/unawaited.js'
import { failure, inPlaces } from '../report/failure.js'
import { showExpected } from '../report/reason.js'
import { show } from '../report/show.js'
import { offendingLine } from '../report/text-search.js'
import { PATTERN } from '../rules/scope.js'
import { isRegExp } from '../values/classes.js'
import { isObject } from '../values/keys.js'
import { isMatcher } from '../values/marks/matchers.js'

export function requireMatch(value: unknown, pattern: unknown, headline: string, message?: string): void {
  const findings = disagreement(value, pattern, PATTERN)
  if (findings)
    throw failure({ headline: inPlaces(headline, findings), message, findings, left: value, right: pattern })
}

/**
 * Asserts that `value` matches the pattern, and returns it, narrowed. In a pattern, keys may be left
 * out at any depth and a function is a predicate. Lists keep their length.
 *
 * @example
 * assertMatch({ user: { name: 'Ada', age: 36 } }, { user: { age: (age) => age >= 18 } })
 */
export const assertMatch: <T, const P extends Pattern<T>>(
  value: T,
  pattern: Written<T, P>,
  message?: string,
) => Matched<T, P> = /* @__PURE__ */ assertion(
  'assertMatch(value, pattern, message?)',
  (pattern, given) => {
    const message = readText('the message', given)
    refusePromise('the pattern', pattern)
    return (value) => {
      requireMatch(value, pattern, 'Value does not match the pattern', message)
      return value
    }
  },
  { mayHoldSubject: isSubjectAndText },
)

/**
 * Asserts that `value` does not match the pattern, and returns it.
 *
 * @example
 * refuteMatch({ user: { name: 'Ada', admin: false } }, { user: { admin: true } })
 */
export const refuteMatch: <T>(
  value: T,
  pattern: Later<Pattern<Widened<T, string | number | bigint | boolean>>>,
  message?: string,
) => Known<T> = /* @__PURE__ */ assertion(
  'refuteMatch(value, pattern, message?)',
  (pattern, given) => {
    const message = readText('the message', given)
    refusePromise('the pattern', pattern)
    return (value) => {
      const report = { message, right: pattern }
      // Nothing at all would fail to match any description of a text or an object.
      if ((value === null || value === undefined) && isObject(pattern) && !isMatcher(pattern))
        throw notA('a value to hold against the pattern', value, report)
      if (agree(value, pattern, PATTERN)) {
        const details = [
          `${show(value)} matches ${showExpected(pattern, { scope: PATTERN })}`,
          ...(isRegExp(pattern) ? offendingLine(value, pattern, {}) : []),
        ]
        throw failure({
          ...report,
          headline: 'Value matches the pattern',
          details,
          left: value,
          wanted: 'no match',
        })
      }
      doubtMismatch(value, pattern, PATTERN)
      return value
    }
  },
  { mayHoldSubject: isSubjectAndText },
)
