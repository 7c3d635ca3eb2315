import { sourceOf, tagOf } from '../errors/reflection.js'
import type { BuiltIn } from './anatomy.js'
import { builtInName, isNative } from './built-ins.js'
import { isObject } from './keys.js'
import { profileOf } from './profile.js'

/** Whether a function makes instances: a class, or a plain function that is written like one. */
export function isConstructor(fn: { readonly name: string; readonly prototype?: unknown }): boolean {
  const { prototype } = fn
  if (!isObject(prototype)) return false
  if (/^class\b/.test(sourceOf(fn)) || isNative(fn) || Object.hasOwn(fn, Symbol.hasInstance)) return true
  // A generator function has a prototype of its own kind, but cannot be called with `new`.
  if (/Generator/.test(tagOf(fn))) return false
  // By name, as `Object` is another function in each realm.
  const parent = Object.getPrototypeOf(prototype) ?? Object.prototype
  const isBare = builtInName(parent) === 'Object' && Reflect.ownKeys(prototype).length <= 1
  const setsThis = /^[A-Z]/.test(fn.name) && /\bthis\.[\w$]+\s*=[^=]/.test(sourceOf(fn))
  return setsThis || !isBare
}

export function baseOf(value: unknown): BuiltIn | undefined {
  if (!isObject(value)) return undefined
  const { base } = profileOf(value)
  return Array.isArray(value) ? 'array' : base
}

export function isPlain(value: unknown): value is Readonly<Record<PropertyKey, unknown>> {
  return baseOf(value) === 'plain'
}

export function isRegExp(value: unknown): value is RegExp {
  return baseOf(value) === 'regexp'
}

export function isMap(value: unknown): value is ReadonlyMap<unknown, unknown> {
  return baseOf(value) === 'map'
}

export function isSet(value: unknown): value is ReadonlySet<unknown> {
  return baseOf(value) === 'set'
}

/** The prototype that stands for a value's class. A fake clock's dates name the real `Date` as theirs. */
function classOf(value: object): object | null {
  const isDate = baseOf(value) === 'date'
  return (isDate && value.constructor?.prototype) || Object.getPrototypeOf(value)
}

export function classNameOf(value: object): string {
  const name: unknown = (classOf(value) as { constructor?: { name?: unknown } } | null)?.constructor?.name
  const tag = (value as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag]
  if (typeof name === 'string' && name && name !== 'Object') return name
  return typeof tag === 'string' ? tag : 'Object'
}

export function sameClass(one: object, other: object): boolean {
  const base = baseOf(one)
  if (base !== baseOf(other)) return false
  const [first, second] = [classOf(one), classOf(other)]
  if (first === second || base === 'plain') return true
  if (!first || !second || base === 'instance') return false
  // Twins from two realms.
  const name = builtInName(first)
  return name !== undefined && name === builtInName(second)
}
