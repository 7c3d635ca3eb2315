import { misuse } from '../errors/claim.js'
import { RECURSION_DEPTH } from '../errors/limits.js'
import { describe, oneLine } from '../language/text.js'
import { isObject, itemAt } from '../values/keys.js'
import { elementsOf, entriesOf, itemsOf, keysOf, membersOf, readKey, sequenceOf } from '../values/lookups.js'
import { MISSING } from '../values/missing.js'
import type { Segment } from './path-text.js'
import { ANY_DEPTH, ANY_KEY, isPosition, mayNameOtherKey, parsePath } from './path-text.js'
import { keyNamed } from './paths.js'
import type { Found, Reach } from './places.js'
import { below, placesIn, requireWellFormed, topOf } from './places.js'
import { label } from './trail.js'

// A key that an assertion or a chain is given is first a literal key, and otherwise a path.

/** The keys of the path that `key` reads as in `subject`, if it reads as one. */
export function segmentsOf(key: unknown, subject: unknown): readonly Segment[] | undefined {
  if (typeof key !== 'string' || !/[.*[\]]/.test(key)) return undefined
  const path = parsePath(key)
  if (path.fault) requireWellFormed({ ...path, label: oneLine(key, 60) }, [subject])
  return path.fault && path.segments.includes('') ? undefined : path.segments
}

/** One key down. A negative position counts from the end. In a path, a name also reaches a key that is no text. */
function stepInto(from: Found, name: unknown, isInPath: boolean): Found {
  const holder = from.value
  const isPlace = typeof name === 'number' ? Number.isInteger(name) : isPosition(name)
  const itemsIn = isInPath ? membersOf : sequenceOf
  const list = !isPlace
    ? undefined
    : typeof holder === 'string' || Array.isArray(holder)
      ? holder
      : itemsIn(holder)
  const key = isInPath && !list ? keyNamed(holder, name) : name
  const literal = readKey(typeof holder === 'string' ? Object(holder) : holder, key)
  if (!list) return below(from, key, literal)
  const countsFromEnd = Number(key) < 0 && literal === MISSING && list.length + Number(key) >= 0
  const index = Number(key) + (countsFromEnd ? list.length : 0)
  return below(from, index, literal === MISSING ? itemAt(Object(list), index) : literal)
}

/**
 * The value that a key or a path leads to. With `*` that is the list of all it reaches, or else the first place that
 * has nothing.
 */
export function valueAtKey(subject: unknown, key: unknown): Found {
  const top = topOf(subject)
  const literal = stepInto(top, key, false)
  const segments = literal.value === MISSING ? segmentsOf(key, subject) : undefined
  if (!segments) return literal
  if (segments.includes(ANY_DEPTH))
    throw misuse(
      `the path ${describe(key)} has the wildcard \`**\`, which says nothing of where its values are. Write \`*\` for each level.`,
    )
  const isEmpty = ({ value }: Found): boolean => isObject(value) && elementsOf(value)?.length === 0
  const places = segments.reduce<Found[]>(
    (found, segment) =>
      found.flatMap((at) =>
        segment !== ANY_KEY ? stepInto(at, segment, true) : isEmpty(at) ? [] : followAll(at),
      ),
    [top],
  )
  if (!segments.includes(ANY_KEY)) return places[0] as Found
  const list = places.map(({ value }) => value)
  return places.find(({ value }) => value === MISSING) ?? below(top, label(oneLine(key as string, 100)), list)
}

/** A list's methods are not among its fields, so a row's `values` or `filter` is not taken for one. */
function isListMethod(holder: unknown, key: unknown, value: unknown): boolean {
  return (
    typeof value === 'function' &&
    !Object.hasOwn(holder as object, key as PropertyKey) &&
    itemsOf(holder) !== undefined
  )
}

function rowsOf(from: Found): Found[] {
  return (membersOf(from.value) ?? []).map((row, index) => below(from, index, row))
}

function followAll(from: Found): Found[] {
  const rows = rowsOf(from)
  const found = rows.length > 0 ? rows : keysOf(from.value).map((key) => stepInto(from, key, false))
  return found.length > 0 ? found : [below(from, '*', MISSING)]
}

function follow(from: Found, name: unknown, isInPath: boolean, level = 0): Found[] {
  const direct = stepInto(from, name, isInPath)
  if (direct.value !== MISSING && !isListMethod(from.value, name, direct.value)) return [direct]
  const goesOn = typeof direct.trail?.key !== 'number' && level <= RECURSION_DEPTH
  const found = goesOn ? rowsOf(from).flatMap((row) => follow(row, name, isInPath, level + 1)) : []
  return found.length > 0 ? found : [{ ...direct, value: MISSING }]
}

/** Every place that has to have the key: one in each row of a list, and under each `*`. */
export function fieldsAtKey(subject: unknown, key: PropertyKey): Found[] {
  const top = topOf(subject)
  const literal = follow(top, key, false)
  const segments = literal.some(({ value }) => value !== MISSING) ? undefined : segmentsOf(key, subject)
  if (!segments) return literal
  if (!segments.includes(ANY_DEPTH))
    return segments.reduce<Found[]>(
      (found, segment) =>
        found.flatMap((at) => (segment === ANY_KEY ? followAll(at) : follow(at, segment, true))),
      [top],
    )
  const anywhere = [...placesIn(subject, segments, { everywhere: true })]
  return anywhere.length > 0 ? anywhere : [below(top, key, MISSING)]
}

/** The first places, of all that a key or a path could mean, that have something. */
export function tracesOfKey(
  subject: unknown,
  key: PropertyKey,
  most: number,
  otherForm?: Reach['otherForm'],
): Found[] {
  const literal = stepInto(topOf(subject), key, false)
  if (literal.value !== MISSING && !isListMethod(subject, key, literal.value)) return [literal]
  const found: Found[] = []
  const collect = (segments: readonly Segment[]): void => {
    for (const place of placesIn(subject, segments, { everywhere: true, otherForm }))
      if (found.push(place) >= most) return
  }
  // A map tells the text '1' from the number, and a lone key has been asked for as it is.
  if (!entriesOf(subject) || !mayNameOtherKey(String(key)))
    collect([typeof key === 'number' ? String(key) : key])
  const segments = found.length > 0 ? undefined : segmentsOf(key, subject)
  if (!segments) return found
  collect(segments)
  // Only these reach a text's length.
  const isExhausted = found.length > 0 || segments.includes(ANY_DEPTH)
  return isExhausted ? found : fieldsAtKey(subject, key).filter(({ value }) => value !== MISSING)
}
