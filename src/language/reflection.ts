/** The name that the engine gives a value's kind, such as `Date` or `Promise`. It is the same in every realm. */
export function tagOf(value: unknown): string {
  // The engine asks for a tag, and a proxy that answers every property would make one up, and keep it.
  if (Object(value) === value && !claims(value as object, Symbol.toStringTag)) {
    if (typeof value === 'function') return 'Function'
    if (Object.getPrototypeOf(value) === Object.prototype && !('callee' in (value as object))) return 'Object'
  }
  return Object.prototype.toString.call(value).slice(8, -1)
}

/** `in`, but a proxy that expects only names may throw at a symbol, and so has none. */
function claims(holder: object, key: PropertyKey): boolean {
  try {
    return key in holder
  } catch (error) {
    if (typeof key !== 'symbol') throw error
    // A revoked proxy throws again here, as it has to.
    Object.getPrototypeOf(holder)
    return false
  }
}

/** A property that the object says it has. A mark is read so, as some proxies answer any name. */
export function peek(holder: object, key: PropertyKey): unknown {
  return claims(holder, key) ? (holder as Record<PropertyKey, unknown>)[key] : undefined
}

/** Whether an object has a mark. `in` would not do, as some proxies claim every symbol. */
export function hasMark(holder: object, key: PropertyKey): boolean {
  return peek(holder, key) !== undefined
}

/** A function's source text, whatever its own `toString` says. Empty for anything else. */
export function sourceOf(fn: unknown): string {
  return typeof fn === 'function' ? Function.prototype.toString.call(fn) : ''
}

/** Sets properties that printers and serialisers pass over. */
export function hide(target: object, properties: Readonly<Record<PropertyKey, unknown>>): void {
  for (const key of Reflect.ownKeys(properties)) {
    Object.defineProperty(target, key, { value: properties[key], writable: true, configurable: true })
  }
}
