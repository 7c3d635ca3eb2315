import { isObject } from './keys.js'
import { isNative, sharesBuiltIn, withoutFakeClock } from './platform/built-ins.js'

export type Class<Instance = unknown> = abstract new (...args: never[]) => Instance

/** `instanceof`, and for a built-in class also its primitives and its counterpart in another realm. */
export function isInstanceOf(value: unknown, Class: Class): boolean {
  if (value instanceof Class) return true
  if (value === null || value === undefined) return false
  if (Class.name === 'Object' && isNative(Class)) return isObject(value)
  return sharesBuiltIn(Object(value), withoutFakeClock(Class.prototype))
}
