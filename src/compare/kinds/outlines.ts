import type { Scope } from '../../rules/scope.js'
import type { Fields } from '../../values/keys.js'
import { makerOfMatcher } from '../../values/matcher-marks.js'
import { outlineOf } from '../../values/outline.js'
import { profileOfPrototype } from '../../values/profile.js'
import type { Trail } from '../findings.js'
import { compareSets } from '../order-free/compare-items.js'
import type { Walk } from '../walk/walk.js'
import { compareElements } from './binary.js'
import { compareFields, compareFieldsByName } from './fields.js'
import { compareMaps } from './maps.js'

/** Under rules, what an instance says of itself may hold them back: see `compareAnatomies`. */
function describesItself(value: object): boolean {
  const { toJSON, toString: toText } = value as Fields
  return toJSON !== undefined || (toText !== undefined && toText !== Object.prototype.toString)
}

/** Whether two errors have one name and message, and own keys that all count and can be compared as they are. */
function differOnlyByKeys(actual: Error, expected: Error): boolean {
  const { name, message } = expected
  if (
    typeof name !== 'string' ||
    typeof message !== 'string' ||
    actual.name !== name ||
    actual.message !== message
  )
    return false
  const keys = headingKeysOf(expected)
  return keys < STACK && keys === headingKeysOf(actual)
}

const STACK = 4

/** Which of `name`, `message` and `stack` are own keys, as bits. */
function headingKeysOf(error: Error): number {
  let bits = 0
  for (const key of Object.keys(error))
    bits |= key === 'name' ? 1 : key === 'message' ? 2 : key === 'stack' ? STACK : 0
  return bits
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
  if (prototype === null) return compareFieldsByName(walk, actual as Fields, expected as Fields, scope, trail)
  if (walk.hasViews) return undefined
  const profile = profileOfPrototype(prototype, expected)
  // Sinon's and Bun's matchers are instances.
  if (!profile.isBuiltIn && makerOfMatcher(expected)) return undefined
  const outline = outlineOf(expected, profile)
  if (outline === undefined || outline !== outlineOf(actual, profile)) return undefined
  switch (outline) {
    case 'record':
      if (!scope.exact && describesItself(expected)) return undefined
      return compareFields(walk, actual as Fields, expected as Fields, scope, trail)
    case 'error':
      if (!scope.trustsIdentity || !differOnlyByKeys(actual as Error, expected as Error)) return undefined
      return compareFieldsByName(walk, actual as Fields, expected as Fields, scope, trail)
    case 'map':
      return compareMaps(walk, actual as never, expected as never, scope, trail, 'all')
    case 'set':
      return compareSets(walk, actual as never, expected as never, scope, trail)
    case 'typedArray':
      return compareElements(walk, actual as never, expected as never, scope, trail)
  }
}
