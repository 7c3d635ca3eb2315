import { tagOf } from '../../errors/reflection.js'
import { anatomyUnder, patternReaderFor } from '../../rules/reading.js'
import type { Scope } from '../../rules/scope.js'
import { type Anatomy, isBinary } from '../../values/anatomy.js'
import { baseOf, classNameOf, isPlain, sameClass } from '../../values/classes.js'
import { type Fields, ownKeys } from '../../values/keys.js'
import { isAsymmetric, isMatcher } from '../../values/matcher-marks.js'
import { viewFor } from '../../values/views.js'
import type { Trail } from '../findings.js'
import type { Walk } from '../walk/walk.js'
import { compareAnatomies } from './anatomies.js'
import { compareFields, compareProperties } from './fields.js'
import { compareLeaf } from './leaves.js'
import { compareLists } from './lists.js'
import { compareOutlines } from './outlines.js'
import { compareSelected } from './selection.js'

export function isSameBareDate(actual: unknown, expected: Date): boolean {
  if (!(actual instanceof Date) || actual.constructor !== Date || expected.constructor !== Date) return false
  for (const _ in actual) return false
  for (const _ in expected) return false
  try {
    return actual.getTime() === expected.getTime()
  } catch {
    return false
  }
}

/** Compares two objects, or any two values on the way to a path of `only`. */
export function compareObjects(
  walk: Walk,
  actual: unknown,
  expected: unknown,
  scope: Scope,
  trail: Trail,
): boolean {
  // The kinds that most data is made of skip the general route, and where they can, the cost of getPrototypeOf.
  if (!scope.selecting) {
    if (Array.isArray(expected)) {
      if (Array.isArray(actual) && actual.constructor === Array && expected.constructor === Array)
        return compareLists(walk, actual, expected, scope, trail)
    } else if (!scope.rules.partial) {
      const verdict = compareCommonKinds(walk, actual as object, expected as object, scope, trail)
      if (verdict !== undefined) return verdict
    }
  }
  if (isMatcher(expected)) return compareLeaf(walk, actual, expected, scope, trail)
  if (scope.selecting) return compareSelected(walk, actual, expected, scope, trail)
  return compareAnyObjects(walk, actual as object, expected as object, scope, trail)
}

function compareCommonKinds(
  walk: Walk,
  actual: object,
  expected: object,
  scope: Scope,
  trail: Trail,
): boolean | undefined {
  const prototype = Object.getPrototypeOf(expected)
  if (Object.getPrototypeOf(actual) !== prototype || isAsymmetric(expected)) return undefined
  if (prototype !== Object.prototype) return compareOutlines(walk, actual, expected, prototype, scope, trail)
  return compareFields(walk, actual as Fields, expected as Fields, scope, trail)
}

/** Under `ignoreClass`, a literal and an instance are of one kind, and any other kind is only its own. */
function areOfOneKind(actual: object, expected: object, got: Anatomy, wanted: Anatomy): boolean {
  const kindOf = (value: object, { base }: Anatomy): string =>
    base === 'plain' || base === 'instance'
      ? 'record'
      : isBinary(base) || base === 'textual' || base === 'entries'
        ? tagOf(value)
        : base
  return kindOf(actual, got) === kindOf(expected, wanted) && !got.equals && !wanted.equals
}

function comparePattern(walk: Walk, actual: object, expected: Fields, scope: Scope, trail: Trail): boolean {
  // `{}` says "some object", which is not what a list is taken for.
  if (Array.isArray(actual) && ownKeys(expected).length === 0)
    return walk.differ('class', actual, expected, scope, trail)
  return compareProperties(walk, actual, expected, scope, trail, patternReaderFor(scope))
}

function compareAnyObjects(
  walk: Walk,
  actual: object,
  expected: object,
  scope: Scope,
  trail: Trail,
): boolean {
  if (scope.rules.partial && isPlain(expected)) return comparePattern(walk, actual, expected, scope, trail)
  // Before the classes, as each generator function has its own, and that is not why two generators differ.
  if (
    baseOf(actual) === 'opaque' &&
    baseOf(expected) === 'opaque' &&
    actual !== expected &&
    !viewFor(expected)
  ) {
    const cause = classNameOf(actual) === classNameOf(expected) ? 'opaque' : 'class'
    return walk.differ(cause, actual, expected, scope, trail)
  }
  const isSameClass = sameClass(actual, expected)
  if (!isSameClass && !scope.rules.ignoreClass) return walk.differ('class', actual, expected, scope, trail)
  const got = anatomyUnder(actual, scope)
  const wanted = anatomyUnder(expected, scope)
  if (!isSameClass && !areOfOneKind(actual, expected, got, wanted))
    return walk.differ('class', actual, expected, scope, trail)
  if (got.base === 'opaque' || wanted.base === 'opaque') {
    return actual === expected || walk.differ('opaque', actual, expected, scope, trail)
  }
  return compareAnatomies(walk, { actual, expected, got, wanted, isSameClass }, scope, trail)
}
