import { baseOf, isMap, isObject, isPlain, isSet } from './classes.js'
import { MISSING } from './missing.js'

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

/** A property, own or from the class. What every object inherits, such as `toString`, counts as missing. */
export function readProperty(holder: unknown, key: PropertyKey): unknown {
  if (!isObject(holder) && typeof holder !== 'function') return MISSING
  if (Object.hasOwn(holder, key)) return (holder as Fields)[key]
  if (!(key in holder) || (key in Object.prototype && (key === '__proto__' || isPlain(holder))))
    return MISSING
  const value = (holder as Fields)[key]
  return value !== undefined && value === ({} as Fields)[key] ? MISSING : value
}

function holdsEntries(value: unknown): value is FormData {
  const base = baseOf(value)
  return base === 'headers' || base === 'entries'
}

/** What a path key leads to: an entry of a map, headers or form, else a property. */
export function readKey(holder: unknown, key: unknown): unknown {
  if (isMap(holder)) {
    if (holder.has(key)) return holder.get(key)
    return key === 'size' ? holder.size : MISSING
  }
  if (!holdsEntries(holder)) return isObject(key) ? MISSING : readProperty(holder, key as PropertyKey)
  // Headers throw when asked for a name that is not valid, so look through the entries instead.
  const name = baseOf(holder) === 'headers' ? String(key).toLowerCase() : key
  const values = [...holder].filter((entry) => entry[0] === name).map((entry) => entry[1])
  return values.length === 0 ? MISSING : values.length === 1 ? values[0] : values
}

/** The keys that `readKey` finds without being told their names. */
export function keysOf(holder: unknown): unknown[] {
  if (isMap(holder) || holdsEntries(holder)) return [...new Set<unknown>(holder.keys())]
  return isObject(holder) ? ownKeys(holder) : []
}

/** The items of a list, set or typed array, with holes as `MISSING`. */
export function itemsOf(value: unknown): readonly unknown[] | undefined {
  if (Array.isArray(value)) {
    return value.includes(undefined) ? Array.from(value, (_, index) => itemAt(value, index)) : value
  }
  return isSet(value) || baseOf(value) === 'typedArray' ? [...(value as Iterable<unknown>)] : undefined
}

export function itemAt(list: ArrayLike<unknown>, index: number): unknown {
  const item = list[index]
  return item !== undefined || index in list ? item : MISSING
}

export function isIndex(key: unknown): key is string {
  return typeof key === 'string' && /^(?:0|[1-9]\d{0,9})$/.test(key)
}
