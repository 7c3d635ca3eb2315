import { endlessValue, MAX_LEVELS } from '../errors/limits.js'
import { isObject, ownKeys } from '../values/keys.js'
import { keysOf, membersOf, readKey } from '../values/lookups.js'
import { MISSING } from '../values/missing.js'
import { readingWithoutView } from '../values/reader.js'
import type { Segment } from './paths.js'
import { type Scope, scopeFor } from './scope.js'
import { itemsUnder } from './scoped-reading.js'

/** A place that a path leads to. Only its last key is kept, and the way up. */
export interface Reached {
  readonly value: unknown
  readonly key: unknown
  readonly parent: Reached | undefined
}

interface Stop extends Reached {
  readonly scope: Scope | undefined
  readonly level: number
}

export function pathTo(place: Reached): unknown[] {
  const path: unknown[] = []
  for (let at = place; at.parent; at = at.parent) path.push(at.key)
  return path.reverse()
}

/** The keys to follow from here: those that `only` names and, under a wildcard, all that the values have. */
export function keysToFollow(scope: Scope, ...holders: unknown[]): Set<unknown> {
  return new Set([...scope.selected, ...(scope.selectsAnyKey ? holders.flatMap(keysOf) : [])])
}

function partsOf(
  holder: object,
  scope: Scope,
  looksEverywhere: boolean,
): [key: unknown, value: unknown, scope: Scope | undefined][] {
  const listed = itemsUnder(holder, scope)
  const items = listed ?? (looksEverywhere ? membersOf(holder) : undefined) ?? []
  // A list's own `length` or `map` is not a field of its rows.
  const keys = listed
    ? looksEverywhere
      ? ownKeys(readingWithoutView(holder).fields)
      : []
    : keysToFollow(scope, holder)
  const named = [...keys].filter((key) => scope.key(key))
  return [
    ...named.map((key): [unknown, unknown, Scope | undefined] => [key, readKey(holder, key), scope.key(key)]),
    ...items.map((item, index): [unknown, unknown, Scope | undefined] => [index, item, scope.item(index)]),
  ]
}

/**
 * Every place in `value` that a path leads to, in order. An object that is met again is not entered again.
 * A comparison goes through lists and sets, while a search `looksEverywhere`: in any iterable too.
 */
export function* placesIn(
  value: unknown,
  segments: readonly Segment[],
  looksEverywhere = true,
): Generator<Reached> {
  const seen = new Map<Scope, Set<unknown>>()
  const stops: Stop[] = [
    {
      value,
      key: undefined,
      parent: undefined,
      scope: scopeFor({}, [{ option: 'only', segments }]),
      level: 0,
    },
  ]
  for (let stop = stops.pop(); stop; stop = stops.pop()) {
    const { value: holder, scope, level } = stop
    if (!scope || holder === MISSING) continue
    if (!scope.selecting) yield stop
    const visited = seen.get(scope) ?? new Set()
    if (!scope.selecting || !isObject(holder) || visited.has(holder)) continue
    if (level > MAX_LEVELS) throw endlessValue()
    seen.set(scope, visited.add(holder))
    for (const [key, part, child] of partsOf(holder, scope, looksEverywhere).reverse())
      stops.push({ value: part, key, parent: stop, scope: child, level: level + 1 })
  }
}

export function reaches(value: unknown, segments: readonly Segment[], looksEverywhere: boolean): boolean {
  return !placesIn(value, segments, looksEverywhere).next().done
}
