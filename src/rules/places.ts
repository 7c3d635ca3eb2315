import { endlessValue, MAX_LEVELS } from '../errors/limits.js'
import { redactionOf } from '../values/hidden/redaction.js'
import { isObject, ownKeys } from '../values/keys.js'
import { keysOf, membersOf, readKey } from '../values/lookups.js'
import { MISSING } from '../values/missing.js'
import { readingWithoutView } from '../values/reader.js'
import type { Segment } from './path-text.js'
import { mayNameOtherKey, nameOfKey } from './path-text.js'
import type { ParsedPath } from './paths.js'
import { keyNamed, malformedPath } from './paths.js'
import { type Scope, scopeFor } from './scope.js'
import { itemsUnder } from './scoped-reading.js'
import type { Trail } from './trail.js'
import { extend } from './trail.js'

/** What stands at one place: a value, or `MISSING`. It keeps only its last key and the way up, however deep it is. */
export interface Found {
  readonly value: unknown
  readonly trail: Trail
  readonly parent: Found | undefined
}

export function topOf(value: unknown): Found {
  return { value, trail: undefined, parent: undefined }
}

export function below(parent: Found, key: unknown, value: unknown): Found {
  return { value, trail: extend(parent.trail, key), parent }
}

const MAX_HOLDERS_ASKED = 100

/** An object that redacts itself, if one holds this place. */
export function redactorOf({ parent }: Found): unknown {
  for (let [at, asked] = [parent, 0]; at && asked < MAX_HOLDERS_ASKED; at = at.parent, asked++) {
    if (redactionOf(at.value) !== undefined) return at.value
  }
  return undefined
}

/** The keys to follow from here: those that `only` names and, under a wildcard, all that the values have. */
export function keysToFollow(scope: Scope, ...holders: unknown[]): Set<unknown> {
  const all = scope.selectsAnyKey ? holders.flatMap(keysOf) : []
  const named = scope.selected.filter(
    (name) => !mayNameOtherKey(name) || !all.some((key) => nameOfKey(key) === name),
  )
  return new Set([...named, ...all])
}

type Part = readonly [key: unknown, value: unknown, scope: Scope | undefined]

/** How far a search looks, beyond the lists and sets that a comparison goes through. */
export interface Reach {
  /** Into any iterable, and at a list's own keys. */
  readonly everywhere: boolean
  /** Another form of a value, to be searched in its place as well. */
  readonly otherForm?: ((place: Found, scope: Scope) => unknown) | undefined
}

function partsOf(holder: object, scope: Scope, everywhere: boolean): Part[] {
  const listed = itemsUnder(holder, scope)
  const items = listed ?? (everywhere ? membersOf(holder) : undefined) ?? []
  // A list's own `length` or `map` is not a field of its rows.
  const names = listed
    ? everywhere
      ? ownKeys(readingWithoutView(holder).fields)
      : []
    : keysToFollow(scope, holder)
  const keys = new Set(Array.from(names, (name) => keyNamed(holder, name)).filter((key) => scope.key(key)))
  return [
    ...Array.from(keys, (key): Part => [key, readKey(holder, key), scope.key(key)]),
    ...items.map((item, index): Part => [index, item, scope.item(index, items.length)]),
  ]
}

/** Every place in `value` that a path leads to, in order. An object that is met again is not entered again. */
export function* placesIn(
  value: unknown,
  segments: readonly Segment[],
  { everywhere, otherForm }: Reach,
): Generator<Found> {
  const seen = new Map<Scope, Set<unknown>>()
  const stops: [Found, Scope | undefined][] = [[topOf(value), scopeFor({}, [{ option: 'only', segments }])]]
  for (let stop = stops.pop(); stop; stop = stops.pop()) {
    const [place, scope] = stop
    if (!scope || place.value === MISSING) continue
    if (!scope.selecting) yield place
    const visited = seen.get(scope) ?? new Set()
    if (!scope.selecting || visited.has(place.value)) continue
    if ((place.trail?.length ?? 0) > MAX_LEVELS) throw endlessValue()
    if (isObject(place.value)) seen.set(scope, visited.add(place.value))
    for (const holder of [otherForm?.(place, scope), place.value].filter(isObject)) {
      for (const [key, part, child] of partsOf(holder, scope, everywhere).reverse())
        stops.push([below(place, key, part), child])
    }
  }
}

export function reaches(value: unknown, segments: readonly Segment[], everywhere: boolean): boolean {
  return !placesIn(value, segments, { everywhere }).next().done
}

/** Forms and file systems have keys such as `tags[]` and `.env`. */
const PLAUSIBLE_KEY = /^(?!.*\w\.\.\w)(?:[^[\]]|\[[^[\]"']*\](?!\.))*$/s

/**
 * Refuses a malformed path, unless it is a key that is written so. It is taken for one if a value has it, or if it
 * could be one and no value has what it would start with as a path.
 */
export function requireWellFormed(path: ParsedPath, values: readonly unknown[]): void {
  if (!path.fault || values.some((value) => reaches(value, path.segments, true))) return
  const odd = path.segments.findIndex((key) => typeof key === 'string' && /^$|[[\]]/.test(key))
  const head = /[^.[\]]+/.exec(path.segments.slice(odd).join('.')) ?? []
  const start = [...path.segments.slice(0, odd), ...head]
  // Brackets would lead further in, which they cannot in a text or a number.
  const couldGoOn = (value: unknown): boolean =>
    [...placesIn(value, start, { everywhere: true })].some(
      (place) => path.segments[odd] === '' || isObject(place.value),
    )
  if (!PLAUSIBLE_KEY.test(path.label) || values.some(couldGoOn)) throw malformedPath(path)
}

/** For a place that has nothing, the last object on the way to it, and by how many keys the place lies past that. */
export function lastHolderOf(place: Found): { readonly value: unknown; readonly above: number } {
  let [first, above] = [place, 0]
  for (; first.parent?.value === MISSING; above++) first = first.parent
  return { value: redactorOf(first) ?? first.parent?.value, above }
}
