import type { Scope } from '../rules/scope.js'
import { type Anatomy, anatomyOf, isAtom, isBinary } from '../values/anatomy.js'
import { baseOf, classNameOf, isPlain, sameClass } from '../values/classes.js'
import { type Fields, ownKeys } from '../values/keys.js'
import { isMatcher } from '../values/matcher-marks.js'
import { compareElements } from './binary.js'
import { compareFields, compareProperties } from './fields.js'
import type { Trail } from './findings.js'
import { compareLeaf } from './leaves.js'
import { compareLists } from './lists.js'
import { compareMaps } from './maps.js'
import { compareSets } from './order-free/compare-items.js'
import { compareSelected } from './selection.js'
import type { Walk } from './walk/walk.js'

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
  if (
    Array.isArray(expected) &&
    Array.isArray(actual) &&
    actual.constructor === expected.constructor &&
    !scope.selecting
  ) {
    return compareLists(walk, actual, expected, scope, trail)
  }
  if (isMatcher(expected)) return compareLeaf(walk, actual, expected, scope, trail)
  if (scope.selecting) return compareSelected(walk, actual, expected, scope, trail)
  if (isBare(expected) && isBare(actual) && !scope.rules.partial)
    return compareFields(walk, actual, expected, scope, trail)
  return compareAnyObjects(walk, actual as object, expected as object, scope, trail)
}

function isBare(value: unknown): value is Fields {
  return Object.getPrototypeOf(value) === Object.prototype
}

function compareAnyObjects(
  walk: Walk,
  actual: object,
  expected: object,
  scope: Scope,
  trail: Trail,
): boolean {
  if (scope.rules.partial && isPlain(expected)) {
    // `{}` says "some object", which is not what a list is taken for.
    if (Array.isArray(actual) && ownKeys(expected).length === 0) {
      return walk.differ('class', actual, expected, scope, trail)
    }
    return compareProperties(walk, actual, expected, scope, trail)
  }
  // Before the classes, as each generator function has its own, and that is not why two generators differ.
  if (baseOf(actual) === 'opaque' && baseOf(expected) === 'opaque' && actual !== expected) {
    const cause = classNameOf(actual) === classNameOf(expected) ? 'opaque' : 'class'
    return walk.differ(cause, actual, expected, scope, trail)
  }
  if (!sameClass(actual, expected) || Array.isArray(actual) !== Array.isArray(expected)) {
    return walk.differ('class', actual, expected, scope, trail)
  }
  if (Array.isArray(actual)) return compareLists(walk, actual, expected as unknown[], scope, trail)
  const got = anatomyOf(actual)
  const wanted = anatomyOf(expected)
  if (got.base === 'opaque' || wanted.base === 'opaque') {
    return actual === expected || walk.differ('opaque', actual, expected, scope, trail)
  }
  if (isAtom(got.base) && got.core !== wanted.core && !Object.is(got.core, wanted.core)) {
    return walk.differ('value', actual, expected, scope, trail)
  }
  const sameFields = compareFields(walk, got.fields, wanted.fields, scope, trail)
  if (!sameFields && !walk.explaining) return false
  if (!compareCores(walk, got, wanted, scope, trail) || !sameFields) return false
  // A summary repeats the fields in a form that rules cannot reach into, so it counts only without them.
  return !scope.exact || walk.pair(got.summary, wanted.summary, scope, trail)
}

function compareCores(walk: Walk, got: Anatomy, wanted: Anatomy, scope: Scope, trail: Trail): boolean {
  const { base } = got
  if (base === 'map') return compareMaps(walk, got.core as never, wanted.core as never, scope, trail, 'all')
  if (base === 'set') return compareSets(walk, got.core as never, wanted.core as never, scope, trail)
  if (isBinary(base)) return compareElements(walk, got.core as never, wanted.core as never, scope, trail)
  return isAtom(base) || got.core === wanted.core || walk.pair(got.core, wanted.core, scope, trail)
}
