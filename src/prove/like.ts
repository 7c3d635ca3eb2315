import { agree } from '../compare/judge.js'
import { isRecord, readOptions, wrongValue } from '../errors/arguments.js'
import { misuse } from '../errors/claim.js'
import { publicFunction } from '../errors/public-function.js'
import { refusePromise } from '../errors/unawaited.js'
import { describe } from '../language/text.js'
import { isPosition } from '../rules/path-text.js'
import { keyNamed, type ParsedPath, readPath, readPaths } from '../rules/paths.js'
import { placesIn, requireWellFormed } from '../rules/places.js'
import { EQUAL } from '../rules/scope.js'
import { pathOf } from '../rules/trail.js'
import { isMap, kindOf } from '../values/classes.js'
import { deepCopy, trueShell } from '../values/copies/copy.js'
import { defineKey, type Fields, isIndex, isObject, ownKeys, ownValue, pick } from '../values/keys.js'
import { MISSING } from '../values/missing.js'
import { readingAsBuilt } from '../values/reader.js'
import { OPAQUE, type Reading } from '../values/reading.js'

type Key = string | symbol

/** Where copies keep what was frozen, the edited copies of frozen objects. They are frozen once all edits are made. */
type Frozen = Set<unknown> | undefined

export interface Variation {
  /** New values, by path. */
  readonly except?: { readonly [path: Key]: unknown } | undefined
  /** Paths to remove. */
  readonly without?: string | readonly (Key | readonly PropertyKey[])[] | undefined
}

/** What a copy has to have, unless the object has state that a copy would lack. */
function copyableReadingOf(value: object): Reading | undefined {
  const reading = readingAsBuilt(value)
  if (reading.origin !== 'suspected state')
    return reading.origin || reading.kind === 'opaque' ? undefined : reading
  // A suspicion is put to the test: state that is kept elsewhere is missing from a copy of the keys.
  if (reading.kind !== 'instance') return undefined
  const fields = pick(value, ownKeys(value))
  const copy = Object.create(Object.getPrototypeOf(value), Object.getOwnPropertyDescriptors(fields))
  return agree(copy, value, EQUAL) ? { ...reading, fields } : undefined
}

/** Whether nothing in an object can change. A frozen map or date still can. */
function isDeeplyFrozen(root: object): boolean {
  // The set grows as it is read.
  const parts = new Set([root])
  for (const part of parts) {
    if (!Object.isFrozen(part) || !['plain', 'instance', 'array'].includes(kindOf(part) as string))
      return false
    for (const key of ownKeys(part))
      if (isObject(ownValue(part, key))) parts.add(ownValue(part, key) as object)
  }
  return true
}

/** An object that only its own constructor could make is shared. A URL is easy to make. */
function copyOf(value: unknown, frozen: Frozen): unknown {
  const toFreeze: object[] = []
  const copy = deepCopy(value, (original) => {
    if (frozen && isDeeplyFrozen(original)) return { target: original }
    const reading = copyableReadingOf(original)
    const shell = (reading && trueShell(original, reading)) ?? {
      target: original instanceof URL ? new URL(original) : original,
    }
    if (frozen && (Object.isFrozen(original) || frozen.has(original))) toFreeze.push(shell.target)
    return shell
  })
  toFreeze.forEach(Object.freeze)
  return copy
}

/** Own keys only, so that no path can lead into a prototype. */
function ownPart(holder: object, key: Key): unknown {
  if (isMap(holder)) return holder.has(key) ? holder.get(key) : MISSING
  return Object.hasOwn(holder, key) ? (holder as Fields)[key] : MISSING
}

function put(holder: object, key: Key, value: unknown): void {
  if (isMap(holder)) (holder as Map<unknown, unknown>).set(key, value)
  else defineKey(holder, key, value)
}

function refuse({ label }: ParsedPath, problem: string): Error {
  return misuse(`the path "${label}" ${problem}.`)
}

/** A copy of one container that shares its contents, or `undefined` for a value that has no keys to change. */
function shallowCopy(value: unknown): object | undefined {
  if (Array.isArray(value)) return value.slice()
  if (isMap(value)) return new Map(value)
  if (!isObject(value)) return undefined
  const { kind, fields } = copyableReadingOf(value) ?? OPAQUE
  if (kind !== 'plain' && kind !== 'instance') return undefined
  const copy = Object.create(Object.getPrototypeOf(value))
  for (const key of ownKeys(fields)) defineKey(copy, key, fields[key])
  return copy
}

/** Edits by copying each container on the way, so that an object which two paths share changes under just one. */
function edit(
  root: unknown,
  path: ParsedPath,
  frozen: Frozen,
  change: (holder: object, key: Key) => void,
): unknown {
  requireWellFormed(path, [root])
  const top = { root }
  let holder: object = top
  let key: Key = 'root'
  for (const segment of path.segments) {
    if (typeof segment === 'number') throw refuse(path, 'has a wildcard. Name each key')
    if (segment === '__proto__') throw refuse(path, 'would reach a prototype. Name an own key')
    const value = ownPart(holder, key)
    if (value === MISSING)
      throw refuse(path, `leads nowhere: there is no own key ${describe(key)}. Check its spelling`)
    const copy = shallowCopy(value)
    if (!copy)
      throw refuse(path, `leads into ${describe(value)}, which has no keys to change. Replace it whole`)
    const index =
      Array.isArray(copy) && isPosition(segment)
        ? Number(segment) + (Number(segment) < 0 ? copy.length : 0)
        : -1
    if (Array.isArray(copy) && !(index >= 0 && index <= copy.length)) {
      throw refuse(path, `needs a position in a list, from 0 to ${copy.length}`)
    }
    if (Object.isFrozen(value) || frozen?.has(value)) frozen?.add(copy)
    put(holder, key, copy)
    holder = copy
    key = index >= 0 ? String(index) : (keyNamed(copy, segment) as Key)
  }
  change(holder, key)
  return top.root
}

function remove(root: unknown, path: ParsedPath, frozen: Frozen): unknown {
  return edit(root, path, frozen, (holder, key) => {
    if (ownPart(holder, key) === MISSING) throw refuse(path, 'is not there to remove. Check its spelling')
    if (Array.isArray(holder)) holder.splice(Number(key), 1)
    else if (isMap(holder)) (holder as Map<unknown, unknown>).delete(key)
    else Reflect.deleteProperty(holder, key)
  })
}

/** Deeper paths and later positions first, so that one removal does not shift the next. */
function inRemovalOrder(paths: ParsedPath[], root: unknown): ParsedPath[] {
  const resolved = paths.map((path) => {
    const [place] = path.segments.some((key) => typeof key === 'number')
      ? []
      : placesIn(root, path.segments, { everywhere: false })
    const keys = pathOf(place?.trail)
    const segments = path.segments.map((key, at) =>
      isPosition(key) && typeof keys[at] === 'number' ? String(keys[at]) : key,
    )
    return { ...path, segments }
  })
  const position = ({ segments }: ParsedPath): number =>
    isIndex(segments.at(-1)) ? Number(segments.at(-1)) : -1
  return resolved.sort(
    (one, other) => other.segments.length - one.segments.length || position(other) - position(one),
  )
}

export function vary(prototype: unknown, variation: unknown, keepsFrozen = false): unknown {
  const frozen = keepsFrozen ? new Set() : undefined
  const { except = {}, without = [] } = readOptions(variation, ['except', 'without'])
  if (!isRecord(except))
    throw wrongValue('except', "an object of new values by path, such as { 'home.zip': 2 }", except)
  refusePromise('the prototype', prototype)
  const replaced = ownKeys(except).reduce(
    (root, path) =>
      edit(root, readPath('except', path), frozen, (holder, key) => put(holder, key, except[path])),
    prototype,
  )
  return copyOf(
    inRemovalOrder(readPaths('without', without), replaced).reduce(
      (root, path) => remove(root, path, frozen),
      replaced,
    ),
    frozen,
  )
}

/**
 * A deep copy of `prototype` with the paths in `except` replaced and those in `without` removed.
 *
 * A path has no wildcard, and cannot reach a prototype. The last key of a path in `except` may be new. An object
 * that only its constructor could make, such as an error or an instance with private fields, is shared and not
 * copied.
 *
 * @example
 * const ada = { name: 'Ada', home: { zip: '10115', city: 'Berlin' } }
 * assertEq(like(ada, { except: { 'home.zip': '10117' } }).home, { zip: '10117', city: 'Berlin' })
 */
export const like: <T>(prototype: T, variation?: Variation) => T = /* @__PURE__ */ publicFunction(
  'like(prototype, variation?)',
  (prototype, variation) => vary(prototype, variation),
)
