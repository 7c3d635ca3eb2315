import type { Matcher } from '../compare/create-matcher.js'
import { Findings } from '../compare/findings.js'
import { agree } from '../compare/judge.js'
import { explainPair, pairAgrees } from '../compare/pairs.js'
import type { Besides, Overlapping } from '../compare/types/wider.js'
import { assertion } from '../define/assertion.js'
import { isSubjectAndText, readSettings } from '../define/options.js'
import type { Both } from '../define/types/narrowing.js'
import type {
  ExpectedOrMatcher,
  ExpectedWith,
  OptionName,
  Options,
  Returned,
  WiderWith,
} from '../define/types/options.js'
import { refusePromise } from '../errors/unawaited.js'
import { judgeAndRecord, prepareWithRecorded } from '../recording/update.js'
import { lookAgainAtPair } from '../refuting/second-look.js'
import { failure, inPlaces } from '../report/failure.js'
import { idlePathHints, optionHint } from '../report/hints.js'
import { show } from '../report/show.js'

/**
 * Asserts that `actual` equals `expected`, and returns `actual` untouched. All options combine, at any depth.
 *
 * @example
 * const rows = [{ id: 7, name: 'Grace' }, { id: 8, name: 'Ada' }]
 * assertEq(rows, [{ name: 'Ada' }, { name: 'Grace' }], { except: ['id'], ignoreOrder: true })
 */
export const assertEq: AssertEq = /* @__PURE__ */ assertion(
  'assertEq(actual, expected, options?)',
  (expected, options) => {
    const { comparison, message, resultFor } = readSettings(options)
    refusePromise('the expected value', expected)
    return (actual) => {
      const pair = prepareWithRecorded(actual, expected, comparison)
      const findings = judgeAndRecord(pair, comparison)
      if (!findings) return resultFor(actual)
      const { labels } = comparison
      const headline = inPlaces('Values differ', findings)
      throw failure({
        headline,
        message,
        findings,
        notes: [...idlePathHints(pair, comparison), ...optionHint(pair, comparison, findings)],
        labels,
        left: actual,
        right: expected,
        isPlainComparison: labels.length === 0,
      })
    }
  },
  { mayHoldSubject: isSubjectAndText },
)

/**
 * Asserts that `actual` differs from `other`, even with the options of `assertEq`, and returns `actual`.
 *
 * @example
 * refuteEq({ id: 7, token: 'new' }, { token: 'old' }, { only: ['token'] })
 */
export const refuteEq: <
  T,
  K extends OptionName = never,
  P extends string = never,
  R = never,
  A extends string = string,
  const E = never,
  const U extends Overlapping<T, U> = never,
>(
  actual: T,
  other: Besides<U, ExpectedWith<T, K>> | WiderWith<T, K, E>,
  options?: Options<T, K, P, R, A>,
) => Returned<T, K, R> = /* @__PURE__ */ assertion(
  'refuteEq(actual, other, options?)',
  (other, options) => {
    const { comparison, message, resultFor } = readSettings(options)
    const { labels, scope } = comparison
    refusePromise('the other value', other)
    return (actual) => {
      const pair = prepareWithRecorded(actual, other, comparison)
      const report = { message, labels, left: actual, right: other }
      if (pairAgrees(pair, comparison, agree)) {
        const sides = [...new Set(pair.map((side) => show(side, scope)))]
        const details =
          sides.length === 1 ? [`both are ${sides[0]}`] : [`${sides[0]} counts as equal to ${sides[1]}`]
        throw failure({ ...report, headline: 'Values are equal', details, wanted: 'a different value' })
      }
      // A mistyped path would otherwise count as the difference that was hoped for.
      const unknownPath = scope.selecting ? explainPair(pair, comparison, 0).unknownPath : undefined
      if (!unknownPath) {
        lookAgainAtPair(pair, scope)
        return resultFor(actual)
      }
      throw failure({ ...report, headline: 'Values cannot be compared', findings: Findings.of(unknownPath) })
    }
  },
  { mayHoldSubject: isSubjectAndText },
)

export type AssertEqInChain = <
  T,
  K extends OptionName = never,
  P extends string = never,
  R = never,
  N = unknown,
  A extends string = string,
  const E = never,
  const U extends Overlapping<T, U> = never,
>(
  actual: T,
  // A conditional, as a union with `unknown` would lose the place to infer `N` from.
  expected: [N] extends [never] ? Matcher<T, N> : Besides<U, ExpectedWith<T, K>> | WiderWith<T, K, E>,
  options?: Options<T, K, P, R, A>,
) => Returned<Both<T, NoInfer<N>>, K, R>

/** It has a name so that an editor shows the description, and not eight type parameters. */
export type AssertEq = <
  T,
  K extends OptionName = never,
  P extends string = never,
  R = never,
  N = unknown,
  A extends string = string,
  const E = never,
  const U extends Overlapping<T, U> = never,
>(
  actual: T,
  expected: ExpectedOrMatcher<T, K, N> | WiderWith<T, K, E> | U,
  options?: Options<T, K, P, R, A>,
) => Returned<Both<T, NoInfer<N>>, K, R>
