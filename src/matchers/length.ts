import { meantFor } from '../compare/blindness.js'
import { type Matcher, matcherMaker, simpleMatcher } from '../compare/create-matcher.js'
import type { Expected } from '../compare/types/expected.js'
import { wrongValue } from '../errors/arguments.js'
import { EQUAL } from '../rules/scope.js'
import { lengthOf } from '../values/lookups.js'
import { isMatcherOrStep } from '../values/marks/steps.js'

/** Reads how many of something there should be. */
export function readCount(what: string, given: unknown): unknown {
  if (isMatcherOrStep(given) || (Number.isInteger(given) && (given as number) >= 0)) return given
  throw wrongValue(what, 'a whole number, zero or more, or a matcher such as atLeast(1)', given)
}

/**
 * Matches a text or a collection whose length or size is `length`, which may be a matcher.
 *
 * @example
 * assertEq({ tags: ['tea', 'green'] }, { tags: hasLength(atLeast(1)) })
 */
export const hasLength: (length: Expected<number>) => Matcher = /* @__PURE__ */ matcherMaker(
  'hasLength(length)',
  (given) => {
    const wanted = readCount('the length', given)
    return simpleMatcher(
      'hasLength',
      [wanted],
      // A count is exact, whatever `within` allows of the numbers that are counted.
      (actual, walk) => lengthOf(actual) !== undefined && walk.trial(lengthOf(actual), wanted, EQUAL),
      { blindTo: meantFor('hasLength', 'texts and collections', (actual) => lengthOf(actual) !== undefined) },
    )
  },
)
