import { isPosition } from '../../rules/path-text.js'
import { keyNamed, readNamed } from '../../rules/paths.js'
import { keysToFollow } from '../../rules/places.js'
import type { Scope } from '../../rules/scope.js'
import { itemsUnder } from '../../rules/scoped-reading.js'
import type { Trail } from '../../rules/trail.js'
import { isObject } from '../../values/keys.js'
import { entriesOf, isSetLike, readKey } from '../../values/lookups.js'
import { MISSING } from '../../values/missing.js'
import { compareItems } from '../order-free/compare-items.js'
import type { Walk } from '../walk/walk.js'
import { compareLists } from './lists.js'
import { compareMaps } from './maps.js'

function compareKeys(walk: Walk, actual: unknown, expected: unknown, scope: Scope, trail: Trail): boolean {
  const wantsKeys = scope.selectsAnyKey && !scope.searching && !scope.rules.optionalPaths
  if (wantsKeys && !(isObject(actual) && isObject(expected))) {
    const hasNone = !isObject(actual) && !isObject(expected)
    return hasNone ? walk.lacks('*', scope, trail) : walk.differ('value', actual, expected, scope, trail)
  }
  return walk.every(keysToFollow(scope, actual, expected), (key) => {
    const child = scope.key(key)
    if (!child) return true
    const [got, wanted] = [actual, expected].map((side) =>
      (scope.selected.includes(key as string) ? readNamed : readKey)(side, key),
    )
    if (got !== MISSING || wanted !== MISSING)
      return walk.step(got, wanted, child, trail, keyNamed(got === MISSING ? expected : actual, key))
    return !scope.required.includes(key as string) || walk.lacks(key, scope, trail)
  })
}

function mapWithObjectKeys(value: unknown): ReadonlyMap<unknown, unknown> | undefined {
  const entries = entriesOf(value)
  return entries && [...entries.keys()].some(isObject) ? entries : undefined
}

/** Compares two values on the way to the paths of `only`. Their classes do not matter. */
export function compareSelected(
  walk: Walk,
  actual: unknown,
  expected: unknown,
  scope: Scope,
  trail: Trail,
): boolean {
  const [got, wanted] = [itemsUnder(actual, scope), itemsUnder(expected, scope)]
  if (got && wanted && isSetLike(actual) === isSetLike(expected)) {
    if (isSetLike(actual) && !scope.positional)
      return compareItems(walk, got, wanted, scope.item(), trail, 'all')
    const longer = Math.max(got.length, wanted.length)
    const pastTheEnd = scope.required.filter(
      (key) => isPosition(key) && (Number(key) >= longer || Number(key) < -longer),
    )
    const reachesAll = walk.every(pastTheEnd, (key) => walk.lacks(Number(key), scope, trail))
    return compareLists(walk, got, wanted, scope, trail) && reachesAll
  }
  const [gotMap, wantedMap] = scope.selectsAnyKey ? [actual, expected].map(mapWithObjectKeys) : []
  if (gotMap && wantedMap) return compareMaps(walk, gotMap, wantedMap, scope, trail, 'all')
  if (!got && !wanted) return compareKeys(walk, actual, expected, scope, trail)
  if (!scope.searching) return walk.differ('value', actual, expected, scope, trail)
  // A list against something else: they agree only if the search finds nothing in either.
  const foundNoneHere = got
    ? walk.every(got.keys(), (index) =>
        walk.step(got[index], MISSING, scope.item(index, got.length), trail, index),
      )
    : compareKeys(walk, actual, MISSING, scope, trail)
  const foundNoneThere = wanted
    ? walk.every(wanted.keys(), (index) =>
        walk.step(MISSING, wanted[index], scope.item(index, wanted.length), trail, index),
      )
    : compareKeys(walk, MISSING, expected, scope, trail)
  return foundNoneHere && foundNoneThere
}
