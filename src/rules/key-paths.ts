// A key that an assertion or a chain is given is first a literal key, and otherwise a path.

import { misuse } from '../errors/claim.js'
import { RECURSION_DEPTH } from '../errors/limits.js'
import { describe } from '../language/text.js'
import { itemAt } from '../values/keys.js'
import { itemsOf, keysOf, membersOf, readKey, sequenceOf } from '../values/lookups.js'
import { MISSING } from '../values/missing.js'
import { ANY_DEPTH, ANY_KEY, readPath, type Segment } from './paths.js'
import { pathTo, placesIn } from './places.js'

/** What stands at one place: a value, or `MISSING`. */
export interface Found {
  readonly path: readonly unknown[]
  readonly value: unknown
}

/** The keys of a path, if `key` reads as one. */
export function segmentsOf(key: unknown): readonly Segment[] | undefined {
  const isPath = typeof key === 'string' && /[.*]|\[\d+\]/.test(key) && !/^\.|\.\.|\.$/.test(key)
  return isPath ? readPath('the keys', key).segments : undefined
}

/** One key down. A negative position counts from the end. */
function stepInto({ path, value: holder }: Found, key: unknown): Found {
  const isPosition =
    typeof key === 'number' ? Number.isInteger(key) : typeof key === 'string' && /^(0|-?[1-9]\d*)$/.test(key)
  const list = !isPosition
    ? undefined
    : typeof holder === 'string' || Array.isArray(holder)
      ? holder
      : sequenceOf(holder)
  const literal = readKey(typeof holder === 'string' ? Object(holder) : holder, key)
  if (!list) {
    // A path is text, while a map's key may be a number.
    const value =
      literal === MISSING && isPosition && path.length > 0 ? readKey(holder, Number(key)) : literal
    return { path: [...path, key], value }
  }
  const index =
    Number(key) < 0 && literal === MISSING && list.length + Number(key) >= 0
      ? list.length + Number(key)
      : Number(key)
  return { path: [...path, index], value: literal === MISSING ? itemAt(Object(list), index) : literal }
}

/** The one value that a key or a path without wildcards leads to. */
export function valueAtKey(subject: unknown, key: unknown): Found {
  const top = { path: [], value: subject }
  const literal = stepInto(top, key)
  const segments = literal.value === MISSING ? segmentsOf(key) : undefined
  if (segments?.some((segment) => typeof segment === 'number')) {
    throw misuse(
      `the path ${describe(key)} has a wildcard, and so leads to many values. Name each key, or use .each.`,
    )
  }
  return segments?.reduce<Found>(stepInto, top) ?? literal
}

/** A list's methods are not among its fields, so a row's `values` or `filter` is not taken for one. */
function isListMethod(holder: unknown, key: unknown, value: unknown): boolean {
  return (
    typeof value === 'function' &&
    !Object.hasOwn(holder as object, key as PropertyKey) &&
    itemsOf(holder) !== undefined
  )
}

function follow(from: Found, segment: Segment | PropertyKey, isWildcard: boolean, level = 0): Found[] {
  const { path, value } = from
  const direct = isWildcard ? undefined : stepInto(from, segment)
  if (direct && direct.value !== MISSING && !isListMethod(value, segment, direct.value)) return [direct]
  const rows = (membersOf(value) ?? []).map((row, index) => ({ path: [...path, index], value: row }))
  const isPosition = typeof direct?.path.at(-1) === 'number'
  const found = isWildcard
    ? rows.length > 0
      ? rows
      : keysOf(value).map((key) => stepInto(from, key))
    : isPosition || level > RECURSION_DEPTH
      ? []
      : rows.flatMap((row) => follow(row, segment, false, level + 1))
  return found.length > 0 ? found : [{ path: direct?.path ?? [...path, '*'], value: MISSING }]
}

/** Every place that has to have the key: one in each row of a list, and under each `*`. */
export function fieldsAtKey(subject: unknown, key: PropertyKey): Found[] {
  const top = { path: [], value: subject }
  const literal = follow(top, key, false)
  const segments = literal.some(({ value }) => value !== MISSING) ? undefined : segmentsOf(key)
  if (!segments) return literal
  if (!segments.includes(ANY_DEPTH))
    return segments.reduce<Found[]>(
      (found, segment) => found.flatMap((at) => follow(at, segment, segment === ANY_KEY)),
      [top],
    )
  const anywhere = Array.from(placesIn(subject, segments), (place) => ({
    path: pathTo(place),
    value: place.value,
  }))
  return anywhere.length > 0 ? anywhere : [{ path: [key], value: MISSING }]
}

/** The first places, of all that a key or a path could mean, that have something. */
export function tracesOfKey(subject: unknown, key: PropertyKey, most: number): Found[] {
  const literal = stepInto({ path: [], value: subject }, key)
  if (literal.value !== MISSING && !isListMethod(subject, key, literal.value)) return [literal]
  const found: Found[] = []
  const segments = segmentsOf(key)
  for (const path of [[typeof key === 'number' ? String(key) : key], ...(segments ? [segments] : [])]) {
    for (const place of placesIn(subject, path))
      if (found.push({ path: pathTo(place), value: place.value }) >= most) return found
  }
  // Only these count from the end, and reach a text's length.
  const counted =
    found.length === 0 && segments && !segments.includes(ANY_DEPTH) ? fieldsAtKey(subject, key) : []
  return [...found, ...counted.filter(({ value }) => value !== MISSING)]
}
