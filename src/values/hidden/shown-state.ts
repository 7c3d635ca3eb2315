import { isStackOverflow } from '../../errors/limits.js'
import { isNative } from '../built-ins.js'
import { type Fields, isObject } from '../keys.js'
import { MISSING } from '../missing.js'
import type { ClassProfile } from '../profile.js'

/** A getter may throw in some states, as `value` does on a failed result. That is state too. */
class Throws {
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

/** The values of these getters, or none if they all throw. */
export function readGetters(value: object, keys: readonly PropertyKey[]): [PropertyKey, unknown][] {
  const read: [PropertyKey, unknown][] = []
  for (const key of keys) {
    if (key === 'stack' && 'message' in value) continue
    const result = readGetter(value, key)
    const fresh = freshKin(value, key, result)
    // Each has the getter too, so it is followed once.
    if (fresh.length > 0 && derived.has(value)) continue
    for (const instance of fresh) derived.add(instance)
    read.push([key, result])
  }
  if (read.every(([, result]) => result instanceof Throws)) return []
  // Primitives first: a difference is then reported there, and not inside some derived object.
  return read.sort(([, one], [, other]) => Number(isObject(one)) - Number(isObject(other)))
}

/** The first of `toJSON`, `valueOf` and `toString` that says something. */
export function readSummary(value: object, profile: ClassProfile): unknown {
  for (const key of ['toJSON', 'valueOf', 'toString'] as const) {
    const method = (value as Fields)[key]
    if (typeof method !== 'function') continue
    // The built-in ones say nothing of a subclass's fields. A native class's own do show its slots.
    const isGeneric = isNative(method) && (profile.base !== 'instance' || !hasOwnVersion(value, key))
    const result: unknown = isGeneric ? value : callOrNothing(value, method)
    if (result !== value && result !== undefined) return result
  }
  return MISSING
}

function hasOwnVersion(value: object, key: string): boolean {
  let layer: object = value
  while (!Object.hasOwn(layer, key)) layer = Object.getPrototypeOf(layer)
  return Object.getPrototypeOf(layer) !== null
}

function callOrNothing(value: object, method: CallableFunction): unknown {
  try {
    return Reflect.apply(method, value, [])
  } catch (error) {
    if (isStackOverflow(error)) throw error
    return undefined
  }
}
