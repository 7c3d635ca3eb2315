import type { Scope } from '../../rules/scope.js'
import type { Fields } from '../../values/keys.js'
import { makerOfMatcher } from '../../values/matcher-marks.js'
import { outlineOf } from '../../values/outline.js'
import { profileOfPrototype } from '../../values/profile.js'
import type { Trail } from '../findings.js'
import { compareSets } from '../order-free/compare-items.js'
import type { Walk } from '../walk/walk.js'
import { compareElements } from './binary.js'
import { compareDictionaries, compareFields } from './fields.js'
import { compareMaps } from './maps.js'

/** Under rules, what an instance says of itself may hold them back: see `compareAnatomies`. */
function describesItself(value: object): boolean {
  const { toJSON, toString: toText } = value as Fields
  return toJSON !== undefined || (toText !== undefined && toText !== Object.prototype.toString)
}

function haveOneHeading(actual: Error, expected: Error): boolean {
  const { name, message } = expected
  if (
    typeof name !== 'string' ||
    typeof message !== 'string' ||
    actual.name !== name ||
    actual.message !== message
  )
    return false
  // Where only one has these among its own keys, the keys would differ though the errors do not.
  const [got, wanted] = [Object.keys(actual), Object.keys(expected)]
  return (
    got.includes('name') === wanted.includes('name') && got.includes('message') === wanted.includes('message')
  )
}

/**
 * The verdict on two objects of one prototype that can be read in place, or `undefined` if they cannot.
 * It is the verdict that their anatomies would give, several times as fast.
 */
export function compareOutlines(
  walk: Walk,
  actual: object,
  expected: object,
  prototype: object | null,
  scope: Scope,
  trail: Trail,
): boolean | undefined {
  if (prototype === null) return compareDictionaries(walk, actual as Fields, expected as Fields, scope, trail)
  if (walk.hasViews || makerOfMatcher(expected)) return undefined
  const profile = profileOfPrototype(prototype, expected)
  const outline = outlineOf(expected, profile)
  if (outline === undefined || outline !== outlineOf(actual, profile)) return undefined
  switch (outline) {
    case 'record':
      if (!scope.exact && describesItself(expected)) return undefined
      return compareFields(walk, actual as Fields, expected as Fields, scope, trail)
    case 'error':
      if (!scope.trustsIdentity || !haveOneHeading(actual as Error, expected as Error)) return undefined
      return compareFields(walk, actual as Fields, expected as Fields, scope, trail)
    case 'map':
      return compareMaps(walk, actual as never, expected as never, scope, trail, 'all')
    case 'set':
      return compareSets(walk, actual as never, expected as never, scope, trail)
    case 'typedArray':
      return compareElements(walk, actual as never, expected as never, scope, trail)
  }
}
