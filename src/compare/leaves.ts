import { askPredicate, type Predicate, readVerdict } from '../rules/predicate.js'
import { normalized, type Rules, type Tolerance } from '../rules/rules.js'
import type { Scope } from '../rules/scope.js'
import { gapBetween, instantOf } from '../time/instant.js'
import { isRegExp } from '../values/classes.js'
import { isMatcher } from '../values/matcher-marks.js'
import { MISSING } from '../values/missing.js'
import { isFiniteNumeric, isWithin } from '../values/numbers.js'
import type { Trail } from './findings.js'
import { askMatcher } from './matcher-protocol.js'
import type { Walk } from './walk/walk.js'

/** `search` ignores `lastIndex` and leaves it alone, so a global regex gives the same answer every time. */
export function matchesText(text: string, pattern: RegExp, rules: Rules): boolean {
  if (text.search(new RegExp(pattern)) >= 0) return true
  if (!rules.normalizeText) return false
  const ignoresCase = rules.normalizeText('A') === 'a' && !pattern.ignoreCase
  return rules.normalizeText(text).search(new RegExp(pattern, pattern.flags + (ignoresCase ? 'i' : ''))) >= 0
}

function tolerates(tolerance: Tolerance, actual: unknown, expected: unknown): boolean | undefined {
  if (tolerance.of === 'numbers') {
    const applies = typeof actual === typeof expected && isFiniteNumeric(actual) && isFiniteNumeric(expected)
    return applies ? isWithin(actual, expected, tolerance.amount) : undefined
  }
  const wanted = instantOf(expected)
  const got = wanted === undefined ? undefined : instantOf(actual)
  return got === undefined ? undefined : gapBetween(got, wanted as bigint) <= tolerance.nanoseconds
}

function verdictOfRules(actual: unknown, expected: unknown, scope: Scope): boolean | undefined {
  const { compare, tolerance } = scope.rules
  const answer = compare?.(actual, expected)
  if (answer !== undefined) return readVerdict('compare', answer)
  if (scope.selecting) return undefined
  const got = normalized(actual, scope.rules)
  const wanted = normalized(expected, scope.rules)
  if (got === wanted && typeof got === 'string') return true
  return tolerance && tolerates(tolerance, got, wanted)
}

/** The verdict of `compare`, `whitespace`, `ignoreCase` or `within`, if one of them has any. */
export function applyRules(
  walk: Walk,
  actual: unknown,
  expected: unknown,
  scope: Scope,
  trail: Trail,
): boolean | undefined {
  if (actual === MISSING || expected === MISSING) return undefined
  const verdict = verdictOfRules(actual, expected, scope)
  return verdict === false ? walk.differ('value', actual, expected, scope, trail) : verdict
}

/** Compares a pair of which at least one side is no object. */
export function compareLeaf(
  walk: Walk,
  actual: unknown,
  expected: unknown,
  scope: Scope,
  trail: Trail,
): boolean {
  if (actual === expected || Object.is(actual, expected)) return true
  if (actual !== MISSING) {
    walk.hasAskedMatcher = true
    if (isMatcher(expected)) return askMatcher(walk, actual, expected, scope, trail)
    if (typeof actual === 'string' && isRegExp(expected) && matchesText(actual, expected, scope.rules))
      return true
    if (
      typeof expected === 'function' &&
      scope.rules.predicates &&
      askPredicate(expected as Predicate, actual)
    ) {
      return true
    }
  }
  return walk.differ('value', actual, expected, scope, trail)
}
