/** The name that the engine gives a value's kind, such as `Date` or `Promise`. It is the same in every realm. */
export function tagOf(value: unknown): string {
  // The engine asks for a tag, and a proxy that answers every property would make one up, and keep it.
  if (Object(value) === value && !(Symbol.toStringTag in (value as object))) {
    if (typeof value === 'function') return 'Function'
    if (Object.getPrototypeOf(value) === Object.prototype && !('callee' in (value as object))) return 'Object'
  }
  return Object.prototype.toString.call(value).slice(8, -1)
}

/** A property that the object says it has. A mark is read so, as some proxies answer any name. */
export function peek(holder: object, key: PropertyKey): unknown {
  return key in holder ? (holder as Record<PropertyKey, unknown>)[key] : undefined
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
