import { type Matcher, simpleMatcher, structuralMatcher } from '../compare/create-matcher.js'
import type { Pattern } from '../compare/expected.js'
import { doubtMismatch } from '../compare/refuting/negation.js'
import { misuse } from '../errors/claim.js'
import { publicFunction } from '../errors/public-function.js'
import { refusePromise } from '../errors/unawaited.js'
import { refuseConstructor } from '../rules/predicate.js'
import { asPattern } from '../rules/scope.js'

/** A function here is compared by identity unless predicates are on, and `not` would then always match. */
function refuseBareFunction(unwanted: unknown, actual: unknown, runsPredicates: boolean | undefined): void {
  if (typeof unwanted !== 'function' || typeof actual === 'function' || runsPredicates) return
  refuseConstructor(unwanted as () => unknown)
  throw misuse('not() got a bare function, which is no predicate here. Write not(satisfies(fn)).')
}

/**
 * Matches a value that `unwanted` does not. A missing key does not match.
 *
 * @example
 * assertEq({ status: 'paid' }, { status: not('failed') })
 */
export const not: (unwanted: unknown) => Matcher = /* @__PURE__ */ publicFunction(
  'not(unwanted)',
  (unwanted) => {
    refusePromise('the argument', unwanted)
    return simpleMatcher('not', [unwanted], (actual, walk, scope) => {
      refuseBareFunction(unwanted, actual, scope.rules.predicates)
      if (walk.trial(actual, unwanted, scope)) return false
      doubtMismatch(actual, unwanted, scope)
      return true
    })
  },
)

/**
 * Matches a value that matches any of the choices.
 *
 * @example
 * assertEq({ status: 'paid' }, { status: oneOf('paid', 'refunded') })
 */
export const oneOf: (first: unknown, ...others: unknown[]) => Matcher = /* @__PURE__ */ publicFunction(
  'oneOf(choice, ...choices)',
  (...choices) =>
    simpleMatcher(
      'oneOf',
      choices,
      (actual, walk, scope) => choices.some((choice) => walk.trial(actual, choice, scope)),
      (actual, scope) => {
        for (const choice of choices) {
          refuseBareFunction(choice, actual, scope.rules.predicates)
          doubtMismatch(actual, choice, scope)
        }
      },
    ),
)

/**
 * Matches as a pattern does, inside any expected value: keys may be left out, and a function is a predicate.
 *
 * @example
 * assertContains([{ id: 81, name: 'Ada' }], matching({ name: 'Ada' }))
 */
export const matching: <T = unknown>(pattern: NoInfer<Pattern<T>>) => Matcher<T> =
  /* @__PURE__ */ publicFunction('matching(pattern)', (pattern) => {
    refusePromise('the pattern', pattern)
    return structuralMatcher(
      'matching',
      [pattern],
      (walk, actual, scope, trail) => walk.pair(actual, pattern, asPattern(scope), trail),
      {
        doubt: (actual, scope) => doubtMismatch(actual, pattern, asPattern(scope)),
        pattern: [pattern],
      },
    )
  })
