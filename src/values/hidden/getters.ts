import { type Fields, isObject } from '../keys.js'

/** A getter may throw in some states, as `value` does on a failed result. That is state too. */
export class Throws {
  readonly error: unknown

  constructor(error: unknown) {
    this.error = error
  }
}

/** Instances that a getter of their own class made afresh. */
const derived = /* @__PURE__ */ new WeakSet<object>()

/** The new instances of its own class that a getter such as `negated` or `neighbours` has made. */
function freshKin(value: object, key: PropertyKey, result: unknown): object[] {
  const kinIn = (read: unknown): object[] =>
    (Array.isArray(read) ? read : [read]).filter(
      (item) => isObject(item) && Object.getPrototypeOf(item) === Object.getPrototypeOf(value),
    )
  const kin = isObject(result) ? kinIn(result) : []
  if (kin.length === 0) return kin
  const again = new Set(kinIn((value as Fields)[key]))
  return kin.filter((item) => !again.has(item))
}

function readGetter(value: object, key: PropertyKey): unknown {
  try {
    return (value as Fields)[key]
  } catch (error) {
    return new Throws(error)
  }
}

/** The getters of one prototype that may show state. A name that starts with `_` says that one does not. */
export function publicGettersOf(layer: object): string[] {
  return Object.getOwnPropertyNames(layer).filter(
    (key) =>
      !key.startsWith('_') && key !== 'constructor' && Object.getOwnPropertyDescriptor(layer, key)?.get,
  )
}

/** Whether all of these getters give a function, as those do that bind a method on first use. */
export function giveOnlyMethods(value: object, keys: readonly PropertyKey[]): boolean {
  return keys.every((key) => typeof readGetter(value, key) === 'function')
}

/** The values of these getters, or none if they all throw. A function is no state. */
export function readGetters(value: object, keys: readonly PropertyKey[]): Fields {
  const read: [PropertyKey, unknown][] = []
  for (const key of keys) {
    if (key === 'stack' && 'message' in value) continue
    const result = readGetter(value, key)
    if (typeof result === 'function') continue
    const fresh = freshKin(value, key, result)
    // Each has the getter too, so it is followed once.
    if (fresh.length > 0 && derived.has(value)) continue
    for (const instance of fresh) derived.add(instance)
    read.push([key, result])
  }
  if (read.every(([, result]) => result instanceof Throws)) return {}
  // Primitives first: a difference is then reported there, and not inside some derived object.
  return Object.fromEntries(
    read.sort(([, one], [, other]) => Number(isObject(one)) - Number(isObject(other))),
  )
}
