import { type Matcher, matcherMaker, simpleMatcher, structuralMatcher } from '../compare/create-matcher.js'
import { agree } from '../compare/judge.js'
import { describesMessage } from '../compare/matcher-protocol.js'
import { misuse } from '../errors/claim.js'
import { refusePromise } from '../errors/unawaited.js'
import { lookAgainAt } from '../refuting/second-look.js'
import { refuseConstructor } from '../rules/predicate.js'
import { isStep } from '../values/marks/steps.js'

/** A function here is compared by identity unless predicates are on, and `not` would then always match. */
function refuseBareFunction(unwanted: unknown, actual: unknown, runsPredicates: boolean | undefined): void {
  if (typeof unwanted !== 'function' || typeof actual === 'function' || runsPredicates || isStep(unwanted))
    return
  refuseConstructor(unwanted as () => unknown)
  throw misuse('not() got a bare function, which is no predicate here. Write not(satisfies(fn)).')
}

/**
 * Matches a value that `unwanted` does not. A missing key does not match.
 *
 * @example
 * assertEq({ status: 'paid' }, { status: not('failed') })
 */
export const not: (unwanted: unknown) => Matcher = /* @__PURE__ */ matcherMaker(
  'not(unwanted)',
  (unwanted) => {
    refusePromise('the argument', unwanted)
    return simpleMatcher(
      'not',
      [unwanted],
      (actual, walk, scope) => {
        refuseBareFunction(unwanted, actual, scope.rules.predicates)
        // Generosity would work the other way in here.
        const strict = scope.strictly()
        if (walk.trial(actual, unwanted, strict)) return false
        if (strict === scope) lookAgainAt(actual, unwanted, scope)
        return true
      },
      { describesMessage: describesMessage(unwanted) },
    )
  },
)

/**
 * Matches a value that matches any of the choices.
 *
 * @example
 * assertEq({ status: 'paid' }, { status: oneOf('paid', 'refunded') })
 */
export const oneOf: (first: unknown, ...others: unknown[]) => Matcher = /* @__PURE__ */ matcherMaker(
  'oneOf(choice, ...choices)',
  (...choices) =>
    simpleMatcher(
      'oneOf',
      choices,
      (actual, walk, scope) => choices.some((choice) => walk.trial(actual, choice, scope)),
      { choices, describesMessage: choices.every(describesMessage) },
    ),
)

/**
 * Matches a value that matches all of these.
 *
 * @example
 * assertEq({ code: 'tea' }, { code: allOf(hasLength(3), /^[a-z]+$/) })
 */
export const allOf: (first: unknown, ...others: unknown[]) => Matcher = /* @__PURE__ */ matcherMaker(
  'allOf(expected, ...more)',
  (...all) => {
    for (const expected of all) refusePromise('an argument', expected)
    return structuralMatcher(
      'allOf',
      all,
      (walk, actual, scope, trail) =>
        walk.every(all, (expected) => walk.pair(actual, expected, scope, trail)),
      {
        describesMessage: all.every(describesMessage),
        inner: {
          open: (actual, scope) =>
            all.slice(0, -1).every((one) => agree(actual, one, scope)) ? [actual, scope] : undefined,
          remake: ([first, ...others]) => allOf(first, ...others),
        },
      },
    )
  },
)
