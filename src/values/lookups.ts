// The questions that searches, paths and patterns ask of an object, answered from the reader.

import { hasMark, peek } from '../language/reflection.js'
import { factsOf } from './class-facts.js'
import { isCollection, isMap, isPlain, kindOf } from './classes.js'
import { type Fields, hasMethods, isObject, itemAt, listOf, ownKeys } from './keys.js'
import { isMatcher } from './marks/matchers.js'
import { MISSING } from './missing.js'
import { namedPairs, readingOf, readingWithoutView } from './reader.js'
import { allFields, type Kind, OPAQUE, shownFields } from './reading.js'

type Entries = ReadonlyMap<unknown, unknown>

/** A property, own or from the class. What every object inherits, such as `toString`, counts as missing. */
export function readProperty(holder: unknown, key: PropertyKey): unknown {
  if (!isObject(holder) && typeof holder !== 'function') return MISSING
  if (Object.hasOwn(holder, key)) return (holder as Fields)[key]
  if (!(key in holder)) return isObject(holder) ? readUnlisted(holder, key) : MISSING
  if (key in Object.prototype && (key === '__proto__' || isPlain(holder))) return MISSING
  const value = (holder as Fields)[key]
  return value !== undefined && value === ({} as Fields)[key] ? MISSING : value
}

/** A private field, or a part of a document's data that has no property. */
function readUnlisted(holder: object, key: PropertyKey): unknown {
  const isPrivate = typeof key === 'string' && key.startsWith('#')
  if (!isPrivate && !factsOf(holder).known) return MISSING
  const reading = readingWithoutView(holder)
  const fields = allFields(reading)
  if (Object.hasOwn(fields, key)) return fields[key]
  return reading.aliases?.has(key) ? fields[String(key).slice(1)] : MISSING
}

function contentsAs(value: unknown, ...kinds: Kind[]): unknown {
  if (!isObject(value)) return undefined
  const { kind, known } = factsOf(value)
  if (!known && !kinds.includes(kind)) return undefined
  const reading = readingWithoutView(value)
  return kinds.includes(reading.kind) ? reading.contents : undefined
}

/** The items of a list, set or typed array, of the platform or of a known library, with holes as `MISSING`. */
export function itemsOf(value: unknown): readonly unknown[] | undefined {
  const contents = kindOf(value) === 'array' ? value : contentsAs(value, 'array', 'set', 'typedArray')
  if (!Array.isArray(contents)) return contents ? [...(contents as Iterable<unknown>)] : undefined
  return contents.includes(undefined) ? Array.from(contents, (_, index) => itemAt(contents, index)) : contents
}

/** Whether a collection's items come in no order that means anything. */
export function isSetLike(value: unknown): boolean {
  return contentsAs(value, 'set') !== undefined
}

function namedEntries(form: FormData): Entries {
  const entries = new Map<string, unknown[]>()
  for (const [name, value] of namedPairs(form)) entries.set(name, [...(entries.get(name) ?? []), value])
  return new Map([...entries].map(([name, values]) => [name, values.length === 1 ? values[0] : values]))
}

export function isNamed(value: unknown): value is FormData {
  const kind = kindOf(value)
  return kind === 'headers' || kind === 'entries'
}

/** The entries of a map, of headers or a form, or of any collection that behaves like a map. */
export function entriesOf(value: unknown): Entries | undefined {
  if (!isObject(value)) return undefined
  if (isNamed(value)) return namedEntries(value)
  const { kind, known } = factsOf(value)
  if (kind === 'map' || known) return contentsAs(value, 'map') as Entries | undefined
  if ((kind !== 'instance' && kind !== 'plain') || !isCollection(value) || !hasMethods(value, 'get', 'has'))
    return undefined
  const pairs = listOf(value)
  const isEntry = (pair: unknown): boolean =>
    Array.isArray(pair) && pair.length === 2 && (value as Entries).has(pair[0])
  return pairs.every(isEntry) ? new Map(pairs as [unknown, unknown][]) : undefined
}

/** The items of any collection that is no map. An `Option` holds its value or nothing, whatever it yields. */
export function membersOf(value: unknown): readonly unknown[] | undefined {
  const items = itemsOf(value)
  if (items || !isObject(value)) return items
  const { kind, known } = factsOf(value)
  if (known) return known.members?.(value as never)
  const mayHold = kind === 'instance' || kind === 'plain' || kind === 'node'
  return mayHold && isCollection(value) && !entriesOf(value) ? listOf(value) : undefined
}

/** What a path key leads to: an entry of a map, headers or form, else a property. */
export function readKey(holder: unknown, key: unknown): unknown {
  const entries = entriesOf(holder)
  const name = kindOf(holder) === 'headers' ? String(key).toLowerCase() : key
  if (entries?.has(name)) return entries.get(name)
  if (isObject(key) || isNamed(holder)) return MISSING
  if (isMap(holder) && factsOf(holder).isBuiltIn) return key === 'size' ? holder.size : MISSING
  const property = readProperty(holder, key as PropertyKey)
  // A map's methods are not among its keys.
  return entries && typeof property === 'function' && !Object.hasOwn(holder as object, key as PropertyKey)
    ? MISSING
    : property
}

/** What a key of a plain pattern asks for: a property, or a name in headers or a form. */
export function readPatternKey(holder: unknown, key: unknown): unknown {
  const entry = isNamed(holder) ? readKey(holder, key) : MISSING
  const property = entry === MISSING ? readProperty(holder, key as PropertyKey) : entry
  return property === MISSING && isObject(holder) ? readUnclaimed(holder, key as PropertyKey) : property
}

/** What a proxy gives for a key that it does not claim to have. A strict one throws. */
function readUnclaimed(holder: object, key: PropertyKey): unknown {
  try {
    const value = key in holder ? undefined : (holder as Fields)[key]
    return value === undefined ? MISSING : value
  } catch {
    return MISSING
  }
}

/** The keys that an object shows, which `readKey` finds without being told their names. */
export function keysOf(holder: unknown): unknown[] {
  const entries = entriesOf(holder)
  if (entries) return [...entries.keys()]
  if (!isObject(holder)) return []
  const { kind } = factsOf(holder)
  const reading =
    kind === 'instance' || kind === 'error' || kind === 'plain' ? readingWithoutView(holder) : OPAQUE
  return ownKeys(reading.kind === 'opaque' ? holder : shownFields(reading))
}

/** The items of a collection whose order means something. */
export function sequenceOf(value: unknown): readonly unknown[] | undefined {
  return isSetLike(value) ? undefined : membersOf(value)
}

/** The `length` or `size` of a text or an object, or else the number of things that it holds. */
export function lengthOf(value: unknown): number | undefined {
  if (typeof value === 'string') return value.length
  if (!isObject(value)) return undefined
  // What a known type calls `length` may be that of its digits.
  const stated = factsOf(value).known ? [] : [peek(value, 'length'), peek(value, 'size')]
  return (
    stated.find((length) => typeof length === 'number') ?? entriesOf(value)?.size ?? membersOf(value)?.length
  )
}

/** What to iterate to get the elements of a collection, without reading more of it than is asked for. */
export function iterableOf(collection: Iterable<unknown>): Iterable<unknown> {
  return (isObject(collection) && factsOf(collection).known?.members?.(collection as never)) || collection
}

/** The elements of a collection or a plain object, each with its key or position. An iterator has none that can be read. */
export function elementsOf(collection: unknown): (readonly [key: unknown, value: unknown])[] | undefined {
  if (isPlain(collection) && !hasMark(collection, Symbol.iterator))
    return ownKeys(collection).map((key) => [key, collection[key]])
  // Headers and forms may repeat a name, so each of their pairs is an element.
  if (isNamed(collection)) return [...[...collection].entries()]
  const elements = entriesOf(collection) ?? membersOf(collection)
  return elements && [...elements.entries()]
}

/** The own fields of a literal, an instance or an error. */
export function recordOf(value: unknown): Fields | undefined {
  if (!isObject(value) || isMatcher(value)) return undefined
  const { kind, fields } = readingOf(value)
  return kind === 'plain' || kind === 'instance' || kind === 'error' ? fields : undefined
}

/** How an expected literal finds its keys in a value. */
export type KeyReader = (holder: unknown, key: unknown) => unknown
