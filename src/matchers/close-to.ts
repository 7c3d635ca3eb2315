import { meantFor } from '../compare/blindness.js'
import { type Matcher, matcherMaker, structuralMatcher } from '../compare/create-matcher.js'
import { wrongValue } from '../errors/arguments.js'
import { Scope } from '../rules/scope.js'
import { readTolerance } from '../rules/tolerance.js'
import type { Duration } from '../time/duration.js'
import { instantOf, type Time } from '../time/instant.js'
import { type BigNumber, isNumeric, type Percentage } from '../values/numbers.js'
import { decimalOf } from '../values/reader.js'

/**
 * Matches a number or a time that is at most `within` away from `value`.
 *
 * @example
 * assertEq({ lat: 51.501, at: new Date() }, { lat: closeTo(51.5, 0.01), at: closeTo(new Date(), [5, 'minutes']) })
 */
export const closeTo: {
  (value: number, within: number | Percentage): Matcher<number>
  (value: bigint, within: bigint | number | Percentage): Matcher<bigint>
  (value: BigNumber, within: number | Percentage): Matcher<number | BigNumber>
  (value: Time, within: Duration): Matcher
} = /* @__PURE__ */ matcherMaker('closeTo(value, within)', (value, within) => {
  const tolerance = readTolerance(within)
  if (
    tolerance.of === 'numbers' &&
    ((!isNumeric(value) && decimalOf(value) === undefined) || Number.isNaN(value))
  ) {
    throw wrongValue(
      'with a plain number for within, the value',
      "a number (for times, give [2, 'seconds'])",
      value,
    )
  }
  if (tolerance.of === 'times' && instantOf(value) === undefined) {
    throw wrongValue('with a duration for within, the value', 'a Date or ISO 8601 text', value)
  }
  const scope = new Scope({ tolerance })
  const blindTo =
    tolerance.of === 'times'
      ? meantFor('closeTo', 'a time', (actual) => instantOf(actual) !== undefined)
      : meantFor('closeTo', 'a number', (actual) => isNumeric(actual) || decimalOf(actual) !== undefined)
  return structuralMatcher(
    'closeTo',
    [value, within],
    (walk, actual, _, trail) => walk.pair(actual, value, scope, trail),
    { blindTo },
  )
})
