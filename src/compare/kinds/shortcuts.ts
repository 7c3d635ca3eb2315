// Most data is made of bare objects. These compare them as they are, which gives the verdict that their
// readings would give, several times as fast. `values/bare.ts` alone says which objects are bare.

import type { Scope } from '../../rules/scope.js'
import type { Trail } from '../../rules/trail.js'
import { bareKindOf, isBareDate, isBarePlain } from '../../values/bare.js'
import { factsOfPrototype } from '../../values/class-facts.js'
import type { Fields } from '../../values/keys.js'
import { isAsymmetric, makerOfMatcher } from '../../values/marks/matchers.js'
import { isErrorData } from '../../values/platform/errors.js'
import { compareSets } from '../order-free/compare-items.js'
import type { Walk } from '../walk/walk.js'
import { compareElements } from './binary.js'
import {
  compareFields,
  compareFieldsByName,
  compareSharedKeys,
  haveOneLayout,
  isSameTextOrNumber,
} from './fields.js'
import { compareLists } from './lists.js'
import { compareMaps } from './maps.js'
import { describesItself } from './readings.js'

export function areSameBareDates(walk: Walk, actual: object, expected: Date): boolean {
  if (!walk.takesShortcuts || walk.hasViews || !(actual instanceof Date)) return false
  if (actual.constructor !== Date || expected.constructor !== Date) return false
  return isBareDate(actual) && isBareDate(expected) && actual.getTime() === expected.getTime()
}

function compareBareErrors(
  walk: Walk,
  actual: Error,
  expected: Error,
  scope: Scope,
  trail: Trail,
): boolean | undefined {
  const { name, message } = expected
  if (
    !scope.trustsIdentity ||
    !isSameTextOrNumber(actual.name, name) ||
    !isSameTextOrNumber(actual.message, message)
  )
    return undefined
  const keys = Object.keys(expected)
  if (!haveOneLayout(actual as never, expected as never, keys)) return undefined
  const data = keys.filter((key) => isErrorData(actual, key) || isErrorData(expected, key))
  if (data.some((key) => isErrorData(actual, key) !== isErrorData(expected, key))) return undefined
  return compareSharedKeys(walk, actual as never, expected as never, data, scope, trail)
}

function compareBareInstances(
  walk: Walk,
  actual: object,
  expected: object,
  prototype: object,
  scope: Scope,
  trail: Trail,
): boolean | undefined {
  if (walk.hasViews || walk.explaining || scope.rules.hopeful) return undefined
  const facts = factsOfPrototype(prototype, expected)
  const kind = bareKindOf(expected, facts)
  // Sinon's and Bun's matchers are instances.
  if (
    kind === undefined ||
    kind !== bareKindOf(actual, facts) ||
    (!facts.isBuiltIn && makerOfMatcher(expected))
  )
    return undefined
  switch (kind) {
    case 'plain':
    case 'instance':
      if (!scope.exact && describesItself(expected)) return undefined
      return compareFields(walk, actual as Fields, expected as Fields, scope, trail)
    case 'error':
      return compareBareErrors(walk, actual as Error, expected as Error, scope, trail)
    case 'map':
      return compareMaps(walk, actual as never, expected as never, scope, trail, 'all')
    case 'set':
      return compareSets(walk, actual as never, expected as never, scope, trail)
    case 'typedArray':
      return compareElements(walk, actual as never, expected as never, scope, trail)
    default:
      return undefined
  }
}

/** The verdict on two bare objects of one class, or `undefined` for any other pair. */
export function compareBare(
  walk: Walk,
  actual: object,
  expected: object,
  scope: Scope,
  trail: Trail,
): boolean | undefined {
  // This spares lists the cost of getPrototypeOf.
  if (Array.isArray(expected)) {
    const areLists = Array.isArray(actual) && actual.constructor === Array && expected.constructor === Array
    return areLists ? compareLists(walk, actual, expected, scope, trail) : undefined
  }
  if (scope.rules.partial) return undefined
  const prototype: object | null = Object.getPrototypeOf(expected)
  if (Object.getPrototypeOf(actual) !== prototype || isAsymmetric(expected)) return undefined
  if (prototype !== Object.prototype && prototype !== null)
    return compareBareInstances(walk, actual, expected, prototype, scope, trail)
  if (!isBarePlain(expected)) return undefined
  return (prototype ? compareFields : compareFieldsByName)(
    walk,
    actual as Fields,
    expected as Fields,
    scope,
    trail,
  )
}
