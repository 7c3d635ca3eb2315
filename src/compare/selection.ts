import { endlessValue, MAX_LEVELS } from '../errors/limits.js'
import type { Segment } from '../rules/paths.js'
import { type Scope, scopeFor } from '../rules/scope.js'
import { anatomyOf } from '../values/anatomy.js'
import { baseOf, isMap, isObject, isSet } from '../values/classes.js'
import { isIndex, itemsOf, keysOf, ownKeys, readKey } from '../values/keys.js'
import { MISSING } from '../values/missing.js'
import type { Trail } from './findings.js'
import { compareLists } from './lists.js'
import { compareMaps } from './maps.js'
import { compareItems } from './order-free/compare-items.js'
import type { Walk } from './walk/walk.js'

/** The keys to follow from here: those that `only` names and, under a wildcard, all that the values have. */
function keysToFollow(scope: Scope, ...holders: unknown[]): Set<unknown> {
  const keys = new Set<unknown>(scope.selected)
  for (const holder of scope.selectsAnyKey ? holders : []) {
    const base = baseOf(holder)
    const hasShownState = base === 'instance' || base === 'error'
    for (const key of hasShownState ? ownKeys(anatomyOf(holder as object).fields) : keysOf(holder))
      keys.add(key)
  }
  return keys
}

function compareKeys(walk: Walk, actual: unknown, expected: unknown, scope: Scope, trail: Trail): boolean {
  const wantsKeys = scope.selectsAnyKey && !scope.searching && !scope.rules.optionalPaths
  if (wantsKeys && !(isObject(actual) && isObject(expected))) {
    const hasNone = !isObject(actual) && !isObject(expected)
    return hasNone ? walk.lacks('*', scope, trail) : walk.differ('value', actual, expected, scope, trail)
  }
  return walk.every(keysToFollow(scope, actual, expected), (key) => {
    const child = scope.key(key)
    if (!child) return true
    const [got, wanted] = [readKey(actual, key), readKey(expected, key)]
    if (got !== MISSING || wanted !== MISSING) return walk.step(got, wanted, child, trail, key)
    return !scope.required.includes(key as string) || walk.lacks(key, scope, trail)
  })
}

function hasObjectKeys(value: unknown): value is ReadonlyMap<unknown, unknown> {
  return isMap(value) && keysOf(value).some(isObject)
}

/** Compares two values on the way to the paths of `only`. Their classes do not matter. */
export function compareSelected(
  walk: Walk,
  actual: unknown,
  expected: unknown,
  scope: Scope,
  trail: Trail,
): boolean {
  const [got, wanted] = [itemsOf(actual), itemsOf(expected)]
  if (got && wanted && isSet(actual) === isSet(expected)) {
    if (isSet(actual) && !scope.positional) return compareItems(walk, got, wanted, scope.item(), trail, 'all')
    const longer = Math.max(got.length, wanted.length)
    const pastTheEnd = scope.required.filter((key) => isIndex(key) && Number(key) >= longer)
    const reachesAll = walk.every(pastTheEnd, (key) => walk.lacks(Number(key), scope, trail))
    return compareLists(walk, got, wanted, scope, trail) && reachesAll
  }
  if (scope.selectsAnyKey && hasObjectKeys(actual) && hasObjectKeys(expected)) {
    return compareMaps(walk, actual, expected, scope, trail, 'all')
  }
  if (!got && !wanted) return compareKeys(walk, actual, expected, scope, trail)
  if (!scope.searching) return walk.differ('value', actual, expected, scope, trail)
  // A list against something else: they agree only if the search finds nothing in either.
  const foundNoneHere = got
    ? walk.every(got.keys(), (index) => walk.step(got[index], MISSING, scope.item(index), trail, index))
    : compareKeys(walk, actual, MISSING, scope, trail)
  const foundNoneThere = wanted
    ? walk.every(wanted.keys(), (index) => walk.step(MISSING, wanted[index], scope.item(index), trail, index))
    : compareKeys(walk, MISSING, expected, scope, trail)
  return foundNoneHere && foundNoneThere
}

/** Whether a path with `**` leads anywhere in `value`. No single place requires it, so it is checked as a whole. */
export function reaches(value: unknown, segments: readonly Segment[]): boolean {
  const seen = new Map<Scope, Set<unknown>>()
  const places: [unknown, Scope | undefined, number][] = [[value, scopeFor({}, { only: [segments] }), 0]]
  while (places.length > 0) {
    const [holder, scope, level] = places.pop() as (typeof places)[number]
    if (!scope || holder === MISSING) continue
    if (!scope.selecting) return true
    const visited = seen.get(scope) ?? new Set()
    if (!isObject(holder) || visited.has(holder)) continue
    if (level > MAX_LEVELS) throw endlessValue()
    seen.set(scope, visited.add(holder))
    const items = itemsOf(holder)
    for (const [index, item] of items?.entries() ?? []) places.push([item, scope.item(index), level + 1])
    for (const key of items ? [] : keysToFollow(scope, holder))
      places.push([readKey(holder, key), scope.key(key), level + 1])
  }
  return false
}
