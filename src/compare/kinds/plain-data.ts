// One tight loop for literals and lists that no rule applies to. It hands anything else to the walk, and so too
// whatever lies past a small depth and budget, as only the walk notices cycles and shared parts.

import type { Scope } from '../../rules/scope.js'
import { isBarePlain } from '../../values/bare.js'
import type { Fields } from '../../values/keys.js'
import { isObject, itemAt } from '../../values/keys.js'
import { isMatcher } from '../../values/marks/matchers.js'
import type { Walk } from '../walk/walk.js'
import { hasLayout, hasSymbols, isSameTextOrNumber } from './fields.js'

const MAX_LEVELS = 6
const MAX_WORK = 200

function samePart(
  walk: Walk,
  got: unknown,
  wanted: unknown,
  scope: Scope,
  level: number,
  until: number,
): boolean {
  if (got === wanted) return true
  const areObjects = typeof got === 'object' && typeof wanted === 'object' && got !== null && wanted !== null
  if (areObjects && level < MAX_LEVELS && walk.work < until) {
    const verdict = Array.isArray(wanted)
      ? sameItems(walk, got, wanted, scope, level + 1, until)
      : Object.getPrototypeOf(wanted) === Object.prototype && Object.getPrototypeOf(got) === Object.prototype
        ? sameFields(walk, got as Fields, wanted as Fields, scope, level + 1, until)
        : undefined
    if (verdict !== undefined) return verdict
  }
  return walk.pairBelow(level, got, wanted, scope)
}

function sameItems(
  walk: Walk,
  actual: object,
  expected: unknown[],
  scope: Scope,
  level: number,
  until: number,
): boolean | undefined {
  const { length } = expected
  if (!Array.isArray(actual) || actual.constructor !== Array || expected.constructor !== Array)
    return undefined
  if (actual.length !== length || length > MAX_WORK) return undefined
  walk.work += length
  for (let index = 0; index < length; index++) {
    let got = actual[index]
    let wanted = expected[index]
    if (isSameTextOrNumber(got, wanted)) continue
    if (got === undefined) got = itemAt(actual, index)
    if (wanted === undefined) wanted = itemAt(expected, index)
    if (!samePart(walk, got, wanted, scope, level, until)) return false
  }
  return true
}

function sameFields(
  walk: Walk,
  actual: Fields,
  expected: Fields,
  scope: Scope,
  level: number,
  until: number,
): boolean | undefined {
  const keys = Object.keys(actual)
  if (keys.length > MAX_WORK || !hasLayout(expected, keys) || hasSymbols(actual)) return undefined
  if (keys[0] === '$$typeof' && !isBarePlain(expected)) return undefined
  walk.work += keys.length
  for (const key in expected) {
    const got = actual[key]
    const wanted = expected[key]
    if (isSameTextOrNumber(got, wanted) || samePart(walk, got, wanted, scope, level, until)) continue
    return isMatcher(expected) ? undefined : false
  }
  return true
}

/** The verdict on two literals under an exact scope, or `undefined` if their keys are not the same, in one order. */
export function comparePlainData(
  walk: Walk,
  actual: Fields,
  expected: Fields,
  scope: Scope,
): boolean | undefined {
  return sameFields(walk, actual, expected, scope, 0, walk.work + MAX_WORK)
}

/** The verdict on two items of lists under an exact scope. */
export function comparePlainItems(walk: Walk, got: unknown, wanted: unknown, scope: Scope): boolean {
  return samePart(walk, got, wanted, scope, 0, walk.work + MAX_WORK)
}

/** Whether two lists look like rows. One and the same value is not looked at, as it may be a revoked proxy. */
export function startsWithLiteral(actual: readonly unknown[], expected: readonly unknown[]): boolean {
  const wanted = expected[0]
  return actual[0] !== wanted && isObject(wanted) && Object.getPrototypeOf(wanted) === Object.prototype
}
