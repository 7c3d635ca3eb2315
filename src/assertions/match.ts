import { disagreement } from '../compare/judge.js'
import { assertion } from '../define/assertion.js'
import type { Pattern } from '../define/types/expected.js'
import type { Matched, Written } from '../define/types/narrowing.js'
import { refusePromise } from '../errors/promises.js'
import { failure, inPlaces } from '../report/failure.js'
import { PATTERN } from '../rules/scope.js'

export function requireMatch(value: unknown, pattern: unknown, headline: string): void {
  const findings = disagreement(value, pattern, PATTERN)
  if (findings)
    throw failure({ headline: inPlaces(headline, findings), findings, left: value, right: pattern })
}

/**
 * Asserts that `value` matches the pattern, and returns it, narrowed. In a pattern, keys may be left
 * out at any depth and a function is a predicate. Lists keep their length.
 *
 * @example
 * assertMatch({ user: { name: 'Ada', age: 36 } }, { user: { age: (age) => age >= 18 } })
 */
export const assertMatch: <T, const P extends Pattern<T>>(value: T, pattern: Written<T, P>) => Matched<T, P> =
  /* @__PURE__ */ assertion('assertMatch(value, pattern)', (pattern) => {
    refusePromise('the pattern', pattern)
    return (value) => {
      requireMatch(value, pattern, 'Value does not match the pattern')
      return value
    }
  })
