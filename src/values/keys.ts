import { currentCall } from '../calls/call.js'
import { MAX_SHOWN_ENTRIES, pastLimit } from '../errors/limits.js'
import { peek } from '../language/reflection.js'
import { MISSING } from './missing.js'

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null
}

export type Fields = Readonly<Record<PropertyKey, unknown>>

export function hasOwnKey(holder: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(holder, key)
}

/** Own enumerable keys, symbols included. */
export function ownKeys(holder: object): (string | symbol)[] {
  const keys: (string | symbol)[] = Object.keys(holder)
  const symbols = Object.getOwnPropertySymbols(holder)
  return symbols.length === 0 ? keys : keys.concat(symbols.filter((symbol) => hasOwnKey(holder, symbol)))
}

/** Sets an own key without running a setter, even for `__proto__`. */
export function defineKey(holder: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(holder, key, { value, writable: true, enumerable: true, configurable: true })
}

export function isIndex(key: unknown): key is string {
  return typeof key === 'string' && /^(?:0|[1-9]\d{0,9})$/.test(key)
}

export function itemAt(list: ArrayLike<unknown>, index: number): unknown {
  const item = list[index]
  return item !== undefined || index in list ? item : MISSING
}

/** An object with just these keys of `holder`. */
export function pick(holder: object, keys: readonly PropertyKey[]): Record<PropertyKey, unknown> {
  const fields: Record<PropertyKey, unknown> = {}
  for (const key of keys) {
    // Assigning would run an inherited setter, or fail where the intrinsics are frozen.
    if (key in fields) defineKey(fields, key, (holder as Fields)[key])
    else fields[key] = (holder as Fields)[key]
  }
  return fields
}

export function ownValue(holder: object, key: PropertyKey): unknown {
  const descriptor = Object.getOwnPropertyDescriptor(holder, key)
  // Where the intrinsics are frozen, each `constructor` has become an accessor.
  return key === 'constructor' && descriptor?.get && descriptor.set
    ? (holder as Fields)[key]
    : descriptor?.value
}

export function hasMethods(value: object, ...names: PropertyKey[]): boolean {
  return names.every((name) => typeof peek(value, name) === 'function')
}

/** An object without these keys. */
export function omit(holder: Fields, isLeftOut: (key: PropertyKey) => boolean): Fields {
  return pick(
    holder,
    ownKeys(holder).filter((key) => !isLeftOut(key)),
  )
}

/** An iterable is read once in a check, as reading may use it up. */
export function listOf<Item>(iterable: Iterable<Item>): Item[] {
  const call = currentCall()
  if (!call?.seesOneState) return readAll(iterable)
  call.itemsRead ??= new Map()
  if (!call.itemsRead.has(iterable)) call.itemsRead.set(iterable, readAll(iterable))
  return call.itemsRead.get(iterable) as Item[]
}

function readAll<Item>(iterable: Iterable<Item>): Item[] {
  const items: Item[] = []
  for (const item of iterable) {
    if (items.push(item) <= MAX_SHOWN_ENTRIES) continue
    throw pastLimit(
      'an iterable yields more than the limit of 1,000,000 entries. Pick its fields with `only`, or check a part of it.',
    )
  }
  return items
}

export function isNothing(value: unknown): value is null | undefined {
  return value === null || value === undefined
}
