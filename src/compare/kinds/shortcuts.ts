// Most data is made of bare objects. These compare them as they are, which gives the verdict that their
// readings would give, several times as fast. `values/bare.ts` alone says which objects are bare.

import type { Scope } from '../../rules/scope.js'
import type { Trail } from '../../rules/trail.js'
import { areBareAndSimultaneous, bareKindOf, isBarePlain } from '../../values/bare.js'
import { factsOfPrototype } from '../../values/class-facts.js'
import type { Fields } from '../../values/keys.js'
import { isMatcher } from '../../values/marks/matchers.js'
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
import { describesItself } from './object-state.js'
import { comparePlainData } from './plain-data.js'

export function areSameBareDates(walk: Walk, actual: object, expected: Date): boolean {
  if (!walk.takesShortcuts || walk.hasViews) return false
  if (actual.constructor !== Date || expected.constructor !== Date) return false
  return areBareAndSimultaneous(actual as Date, expected)
}

/** Few objects are matchers and asking is slow, so only one that differs is asked. It equals no data field for field. */
function unlessMatcher(isSame: boolean, expected: object): boolean | undefined {
  return isSame || (isMatcher(expected) ? undefined : false)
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
  const data = keys.every(isErrorData) ? keys : keys.filter(isErrorData)
  if (compareSharedKeys(walk, actual as never, expected as never, data, scope, trail)) return true
  // Two functions of one source are no difference between errors, which the general path knows.
  return data.some((key) => typeof (expected as unknown as Fields)[key] === 'function') ? undefined : false
}

function compareBareInstances(
  walk: Walk,
  actual: object,
  expected: object,
  prototype: object,
  scope: Scope,
  trail: Trail,
): boolean | undefined {
  if (walk.hasViews || walk.explaining || scope.modes.hopeful) return undefined
  // The rows of a list are mostly of one class.
  if (walk.lastClass?.prototype !== prototype)
    walk.lastClass = { prototype, facts: factsOfPrototype(prototype, expected) }
  const { facts } = walk.lastClass
  const kind = bareKindOf(expected, facts)
  if (kind === undefined || kind !== bareKindOf(actual, facts)) return undefined
  switch (kind) {
    case 'plain':
    case 'instance':
      if (!scope.exact && describesItself(expected)) return undefined
      return unlessMatcher(compareFields(walk, actual as Fields, expected as Fields, scope, trail), expected)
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
  if (Object.getPrototypeOf(actual) !== prototype) return undefined
  if (prototype !== Object.prototype && prototype !== null)
    return compareBareInstances(walk, actual, expected, prototype, scope, trail)
  if (prototype && scope.exact && walk.isShallow) {
    const verdict = comparePlainData(walk, actual as Fields, expected as Fields, scope)
    if (verdict !== undefined) return verdict
  }
  if ((prototype && !isBarePlain(expected)) || (walk.explaining && isMatcher(expected))) return undefined
  const compare = prototype ? compareFields : compareFieldsByName
  return unlessMatcher(compare(walk, actual as Fields, expected as Fields, scope, trail), expected)
}
