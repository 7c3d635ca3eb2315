import { sourceOf } from '../../language/reflection.js'
import { askPredicate, type Predicate, readVerdict } from '../../rules/predicate.js'
import { normalized, type Rules } from '../../rules/rules.js'
import type { Scope } from '../../rules/scope.js'
import type { Tolerance } from '../../rules/tolerance.js'
import type { Trail } from '../../rules/trail.js'
import { gapBetween } from '../../time/instant.js'
import { isConstructor, isPlain, isRegExp, kindOf } from '../../values/classes.js'
import { ownKeys } from '../../values/keys.js'
import { isMatcher } from '../../values/marks/matchers.js'
import { isMock } from '../../values/marks/mocks.js'
import { isStep } from '../../values/marks/steps.js'
import { MISSING } from '../../values/missing.js'
import { areNearDecimals, isFiniteNumeric, isNumeric, isWithin, type Margin } from '../../values/numbers.js'
import { markupOf } from '../../values/platform/markup.js'
import { decimalOf, timeOf } from '../../values/reader.js'
import { askStep } from '../ask-step.js'
import { keyReaderFor, lensOf } from '../lens.js'
import { askMatcher } from '../matcher-protocol.js'
import type { Walk } from '../walk/walk.js'
import { compareProperties } from './fields.js'

/** `search` ignores `lastIndex` and leaves it alone, so a global regex gives the same answer every time. */
export function matchesText(text: string, pattern: RegExp, rules: Rules): boolean {
  if (text.search(new RegExp(pattern)) >= 0) return true
  if (!rules.fold) return false
  const ignoresCase = rules.ignoreCase && !pattern.ignoreCase
  return normalized(text, rules).search(new RegExp(pattern, pattern.flags + (ignoresCase ? 'i' : ''))) >= 0
}

/** Two objects that are numbers are left to the comparison of objects, as their classes have to agree too. */
function isNear(margin: Margin, actual: unknown, expected: unknown): boolean | undefined {
  if (typeof actual === typeof expected)
    return isFiniteNumeric(actual) && isFiniteNumeric(expected)
      ? isWithin(actual, expected, margin)
      : undefined
  const [got, wanted] = isNumeric(actual)
    ? [String(actual), decimalOf(expected)]
    : [decimalOf(actual), isNumeric(expected) ? String(expected) : undefined]
  return got === undefined || wanted === undefined ? undefined : areNearDecimals(got, wanted, margin)
}

function tolerates(tolerance: Tolerance, actual: unknown, expected: unknown): boolean | undefined {
  if (tolerance.of === 'numbers') return isNear(tolerance, actual, expected)
  const wanted = timeOf(expected)
  const got = wanted === undefined ? undefined : timeOf(actual)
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
  const seen = lensOf(scope)?.verdict(walk, actual, expected, scope)
  if (seen !== undefined) return seen
  if (actual === MISSING || expected === MISSING) {
    if (!scope.rules.ignoreUndefined || scope.selecting) return undefined
    // What is left to the caller is reported as missing or unexpected.
    if (expected === MISSING) return actual === undefined || undefined
    return walk.trial(undefined, expected, scope) || undefined
  }
  const verdict = verdictOfRules(actual, expected, scope)
  return verdict === false ? walk.differ('value', actual, expected, scope, trail) : verdict
}

export function areMadeAlike(actual: unknown, expected: unknown): boolean {
  return (
    typeof actual === 'function' &&
    sourceOf(actual) === sourceOf(expected) &&
    isMock(actual) === isMock(expected)
  )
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
  if (actual !== MISSING && !scope.modes.literal) {
    walk.hasAskedMatcher = true
    if (isMatcher(expected)) return askMatcher(walk, actual, expected as object, scope, trail)
    if (scope.modes.asRecorded && typeof expected === 'string' && kindOf(actual) === 'node')
      return walk.pair(markupOf(actual as Node), expected, scope, trail)
    if (typeof actual === 'string' && isRegExp(expected) && matchesText(actual, expected, scope.rules))
      return true
    if (
      typeof actual === 'function' &&
      scope.rules.partial &&
      isPlain(expected) &&
      ownKeys(expected).length > 0
    ) {
      if (ownKeys(expected).every((key) => key === 'name' || key === 'length') && !isConstructor(actual))
        walk.looselyMatched.push(actual)
      return compareProperties(walk, actual, expected, scope, trail, keyReaderFor(scope))
    }
    if (isStep(expected)) {
      if (typeof actual !== 'function' || scope.rules.predicates)
        return askStep(walk, actual, expected, trail)
    } else if (typeof expected === 'function') {
      // One function that was made twice is neither a predicate on itself, nor always another function.
      if (areMadeAlike(actual, expected)) {
        if (scope.modes.inInstance && !isMock(actual)) return walk.cannotTell(actual, expected, scope, trail)
      } else if (scope.rules.predicates && askPredicate(expected as Predicate, actual)) return true
    }
  }
  return walk.differ('value', actual, expected, scope, trail)
}
