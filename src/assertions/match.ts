import { isUnread, requireReadable } from '../compare/blindness.js'
import { focusOn } from '../compare/focus.js'
import { agree } from '../compare/judge.js'
import type { CompareOptions } from '../compare/types/compare-options.js'
import type { Later, Like, Pattern, Widened } from '../compare/types/expected.js'
import type { WiderPattern } from '../compare/types/wider.js'
import { assertion } from '../define/assertion.js'
import { isSubjectAndText, readPatternSettings } from '../define/options.js'
import { notA } from '../define/subjects.js'
import type { Matched, Written } from '../define/types/narrowing.js'
import type { IsFree, LeewayOf, Named, OptionName } from '../define/types/options.js'
import { refusePromise } from '../errors/unawaited.js'
import { judgeAndRecord, prepareWithRecorded } from '../recording/update.js'
import { lookAgainAt } from '../refuting/second-look.js'
import { failure, inPlaces } from '../report/failure.js'
import { idlePathHints } from '../report/hints.js'
import { showExpected } from '../report/reason.js'
import { show } from '../report/show.js'
import { offendingLine } from '../report/text/search.js'
import { isPlain, isRegExp } from '../values/classes.js'
import { isNothing, isObject, ownKeys } from '../values/keys.js'
import { isMatcher } from '../values/marks/matchers.js'

export function requireMatch(
  value: unknown,
  pattern: unknown,
  headline: string,
  { comparison, message } = readPatternSettings(undefined),
): void {
  const pair = prepareWithRecorded(value, pattern, comparison)
  const findings = judgeAndRecord(pair, comparison)
  if (!findings) return
  const { labels } = comparison
  throw failure({
    headline: inPlaces(headline, findings),
    message,
    findings,
    notes: idlePathHints(pair, comparison),
    labels,
    left: value,
    right: pattern,
  })
}

/**
 * Asserts that `value` matches the pattern, and returns it, narrowed. In a pattern, keys may be left out at any
 * depth and a function is a predicate. Lists keep their length. Takes the options of `assertEq`.
 *
 * @example
 * assertMatch({ user: { name: 'Ada', age: 36 } }, { user: { age: (age) => age >= 18 } })
 */
export const assertMatch: <
  T,
  const P extends Pattern<T>,
  const E = never,
  K extends Exclude<OptionName, 'returning'> = never,
  Path extends string = never,
  A extends string = string,
>(
  value: T,
  pattern: Written<T, P> | Loosened<T, K, E>,
  options?: PatternOptions<T, K, Path, A>,
) => Matched<T, P> = /* @__PURE__ */ assertion(
  'assertMatch(value, pattern, options?)',
  (pattern, options) => {
    const settings = readPatternSettings(options)
    refusePromise('the pattern', pattern)
    return (value) => {
      requireMatch(value, pattern, 'Value does not match the pattern', settings)
      return value
    }
  },
  { mayHoldSubject: isSubjectAndText },
)

/**
 * Asserts that `value` does not match the pattern, and returns it. Takes the options of `assertEq`.
 *
 * @example
 * refuteMatch({ user: { name: 'Ada', admin: false } }, { user: { admin: true } })
 */
export const refuteMatch: <
  T,
  const E = never,
  K extends Exclude<OptionName, 'returning'> = never,
  Path extends string = never,
  A extends string = string,
>(
  value: T,
  pattern: Later<Pattern<Widened<T>>> | Loosened<T, K, E>,
  options?: PatternOptions<T, K, Path, A>,
) => T = /* @__PURE__ */ assertion(
  'refuteMatch(value, pattern, options?)',
  (pattern, options) => {
    const { comparison, message } = readPatternSettings(options)
    const { scope, labels } = comparison
    refusePromise('the pattern', pattern)
    return (value) => {
      const report = { message, labels, right: pattern }
      // Nothing at all would fail to match any description of a text or an object.
      if (isNothing(value) && isObject(pattern) && !isMatcher(pattern))
        throw notA('a value to hold against the pattern', value, report)
      const pair = prepareWithRecorded(value, pattern, comparison)
      if (agree(...pair, scope)) {
        const details = [
          `${show(value, focusOn(pattern, scope))} matches ${showExpected(pattern, { scope })}`,
          ...(isRegExp(pattern) ? offendingLine(value, pattern, scope.rules) : []),
        ]
        throw failure({
          ...report,
          headline: 'Value matches the pattern',
          details,
          left: value,
          wanted: 'no match',
        })
      }
      if (isUnread(value) && isPlain(pattern) && !isMatcher(pattern)) requireReadable(value, ownKeys(pattern))
      lookAgainAt(...pair, scope, 'part of text', 'part of list')
      return value
    }
  },
  { mayHoldSubject: isSubjectAndText },
)

export type PatternOptions<T, K extends OptionName, Path extends string, A extends string> =
  string | (CompareOptions<Later<T>, Path, A> & { readonly message?: string | undefined } & Named<K>)

/** What the options `K` allow in a pattern, beyond what it could be without them. */
export type Loosened<T, K, E> =
  | WiderPattern<T, E>
  | Later<
      [LeewayOf<K>] extends [never]
        ? IsFree<K> extends true
          ? unknown
          : never
        : Like<T, LeewayOf<K> | 'partial' | 'predicates'>
    >
