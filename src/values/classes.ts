import { codeIn } from '../language/code.js'
import { peek, sourceOf, tagOf } from '../language/reflection.js'
import { factsOf } from './class-facts.js'
import { hasMethods, isObject } from './keys.js'
import { builtInName, isNative, withoutFakeClock } from './platform/built-ins.js'
import type { BuiltIn } from './reading.js'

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
  const setsThis = /^[A-Z]/.test(fn.name) && /\bthis\.[\w$]+\s*=[^=]/.test(codeIn(fn))
  return setsThis || !isBare
}

export function kindOf(value: unknown): BuiltIn | undefined {
  if (!isObject(value)) return undefined
  const { kind } = factsOf(value)
  return Array.isArray(value) ? 'array' : kind
}

export function isPlain(value: unknown): value is Readonly<Record<PropertyKey, unknown>> {
  return kindOf(value) === 'plain'
}

export function isRegExp(value: unknown): value is RegExp {
  return kindOf(value) === 'regexp'
}

export function isText(value: unknown): value is string | RegExp {
  return typeof value === 'string' || isRegExp(value)
}

export function isMap(value: unknown): value is ReadonlyMap<unknown, unknown> {
  return kindOf(value) === 'map'
}

export function isSet(value: unknown): value is ReadonlySet<unknown> {
  return kindOf(value) === 'set'
}

/** The prototype that stands for a value's class. */
function classOf(value: object): object | null {
  const prototype: object | null = Object.getPrototypeOf(value)
  return prototype && kindOf(value) === 'date'
    ? withoutFakeClock(value.constructor?.prototype ?? prototype)
    : prototype
}

export function classNameOf(value: object): string {
  const name: unknown = (classOf(value) as { constructor?: { name?: unknown } } | null)?.constructor?.name
  const tag = peek(value, Symbol.toStringTag)
  if (typeof name === 'string' && name && name !== 'Object') return name
  return typeof tag === 'string' ? tag : 'Object'
}

export function sameClass(one: object, other: object): boolean {
  const kind = kindOf(one)
  if (kind !== kindOf(other)) return false
  const [first, second] = [classOf(one), classOf(other)]
  if (first === second || kind === 'plain') return true
  if (!first || !second || kind === 'instance') return false
  // One built-in, as two realms have it.
  const name = builtInName(first)
  return name !== undefined && name === builtInName(second)
}

/** Whether reading `value` with `for…of` would use it up. */
export function isSingleUse(value: object): boolean {
  return hasMethods(value, Symbol.iterator) && (hasMethods(value, 'next') || factsOf(value).drainsItself)
}

/** Whether `for…of` can read `value` without using it up. */
export function isCollection(value: object): value is Iterable<unknown> {
  return hasMethods(value, Symbol.iterator) && !isSingleUse(value)
}
