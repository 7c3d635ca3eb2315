/** The name that the engine gives a value's kind, such as `Date` or `Promise`. It is the same in every realm. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1)
}

/** A function's source text, whatever its own `toString` says. Empty for anything else. */
export function sourceOf(fn: unknown): string {
  return typeof fn === 'function' ? Function.prototype.toString.call(fn) : ''
}
