import { type Matcher, simpleMatcher } from '../compare/create-matcher.js'
import { misuse } from '../errors/claim.js'
import { refusePromise } from '../errors/promises.js'
import { publicFunction } from '../errors/public-function.js'
import { refuseConstructor } from '../rules/predicate.js'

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
      return !walk.trial(actual, unwanted, scope)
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
    simpleMatcher('oneOf', choices, (actual, walk, scope) =>
      choices.some((choice) => walk.trial(actual, choice, scope)),
    ),
)
