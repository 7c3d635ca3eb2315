import { meantFor } from '../compare/blindness.js'
import { comparingMatcherMaker, type Matcher, structuralMatcher } from '../compare/create-matcher.js'
import { type MatcherDefinition, sortSoughtBy } from '../compare/matcher-protocol.js'
import { fruitlessSearch } from '../compare/pairs.js'
import type { CompareOptions } from '../compare/types/compare-options.js'
import type { Pattern } from '../compare/types/expected.js'
import type { WiderPattern } from '../compare/types/wider.js'
import type { Walk } from '../compare/walk/walk.js'
import { readOptions } from '../errors/arguments.js'
import { misuse } from '../errors/claim.js'
import { refusePromise } from '../errors/unawaited.js'
import { type Comparison, PLAIN_EQUALITY, readComparison } from '../rules/comparison.js'
import { COMPARISON_OPTIONS } from '../rules/options.js'
import type { Rules } from '../rules/rules.js'
import { asPattern, PATTERN, type Scope } from '../rules/scope.js'
import type { Trail } from '../rules/trail.js'
import type { Pair } from '../rules/transforms.js'
import { decodedText, parsedJson, parsedStructure } from '../values/encodings.js'
import { isNothing, isObject } from '../values/keys.js'
import { isMatcher } from '../values/marks/matchers.js'
import { MISSING } from '../values/missing.js'
import { anything } from './predicates.js'

// The matchers that say how their argument is compared.

/** Compares as an assertion with these options does. */
function compareUnder(walk: Walk, given: Pair, comparison: Comparison, scope: Scope, trail: Trail): boolean {
  const pair = comparison.prepare(given)
  const [fruitless] = fruitlessSearch(pair, comparison)?.mismatches ?? []
  return fruitless ? walk.lacks(fruitless.trail?.key, scope, trail) : walk.pair(...pair, scope, trail)
}

function readOwnComparison(options: unknown, rules?: Rules): Comparison {
  return readComparison(readOptions(options, COMPARISON_OPTIONS), false, rules)
}

/**
 * Matches what `assertEq` accepts with these options, even inside a pattern. It brings options to a mock's
 * arguments and to messages. In a refutation it says that exactly this value is meant.
 *
 * @example
 * assertMatch({ user: { id: 81, name: 'Ada' } }, { user: equalTo({ name: 'Ada' }, { except: ['id'] }) })
 */
export const equalTo: (value: unknown, options?: CompareOptions) => Matcher =
  /* @__PURE__ */ comparingMatcherMaker('equalTo(value, options?)', (value, options) => {
    refusePromise('the value', value)
    const comparison = options === undefined ? PLAIN_EQUALITY : readOwnComparison(options)
    return structuralMatcher(
      'equalTo',
      options === undefined ? [value] : [value, options],
      (walk, actual, scope, trail) =>
        compareUnder(walk, [actual, value], comparison, scope.handOver(comparison.scope), trail),
      { isExact: true, pattern: options === undefined ? [value] : undefined },
    )
  })

/**
 * Matches as a pattern does, inside any expected value: keys may be left out, and a function is a predicate.
 * Its options are those of `assertEq`, and add to the ones in force.
 *
 * @example
 * assertContains([{ id: 81, name: 'Ada' }], matching({ name: 'Ada' }))
 */
export const matching: <T = unknown, const E = never>(
  pattern: NoInfer<Pattern<T>> | WiderPattern<T, E>,
  options?: CompareOptions,
) => Matcher<T> = /* @__PURE__ */ comparingMatcherMaker('matching(pattern, options?)', (pattern, options) => {
  refusePromise('the pattern', pattern)
  const wantsObject = isObject(pattern) && sortSoughtBy(pattern) === 'structure' && !isMatcher(pattern)
  // JSON text is seen for what it holds by the second look itself.
  const blindTo = meantFor(
    'this pattern',
    'objects',
    (actual) =>
      !wantsObject || isNothing(actual) || Object(actual) === actual || parsedStructure(actual) !== undefined,
  )
  if (options === undefined) {
    const check: MatcherDefinition['check'] = (walk, actual, scope, trail) =>
      walk.pair(actual, pattern, asPattern(scope), trail)
    return structuralMatcher('matching', [pattern], check, {
      pattern: [pattern],
      blindTo,
      inner: {
        open: (actual, scope) => [actual, asPattern(scope)],
        remake: ([other]) => matching(other as never),
      },
    })
  }
  const comparison = readOwnComparison(options, PATTERN.rules)
  return structuralMatcher(
    'matching',
    [pattern, options],
    (walk, actual, scope, trail) =>
      compareUnder(walk, [actual, pattern], comparison, scope.overlaid(comparison.scope), trail),
    { blindTo },
  )
})

/**
 * Matches text or bytes that parse, as JSON, to a match of `expected`.
 *
 * @example
 * assertEq({ body: '{ "qty": 2, "sku": "tea" }' }, { body: json({ sku: 'tea', qty: 2 }) })
 */
export const json: (expected: unknown) => Matcher = /* @__PURE__ */ comparingMatcherMaker(
  'json(expected)',
  (expected) => {
    refusePromise('the argument', expected)
    if (expected === undefined)
      throw misuse('no JSON parses to undefined. Give the value, or `anything` for any JSON.')
    const check: MatcherDefinition['check'] = (walk, actual, scope, trail) => {
      const parsed = parsedJson(actual)
      if (parsed !== MISSING) return walk.pair(parsed, expected, scope, trail)
      return walk.differ({ note: 'expected JSON, as text or bytes' }, actual, matcher, scope, trail)
    }
    const blindToKind = meantFor(
      'json',
      'text and bytes',
      (actual) => isNothing(actual) || decodedText(actual) !== undefined,
    )
    const blindTo = (actual: unknown): string | undefined =>
      blindToKind?.(actual) ??
      (expected !== anything && !isNothing(actual) && parsedJson(actual) === MISSING
        ? 'the text is no JSON, so nothing in it was compared. Parse it first, or for text that is no JSON, write not(json(anything)).'
        : undefined)
    const matcher: Matcher = structuralMatcher('json', [expected], check, { blindTo })
    return matcher
  },
)
