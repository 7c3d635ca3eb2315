import { sourceOf } from '../../language/reflection.js'
import { ownValue } from '../keys.js'
import type { BuiltIn } from '../reading.js'

/** Built-ins that are no data. Two of them differ for certain, just by being two. */
export const UNIQUE = /^(Promise|Weak(Map|Set|Ref)|MessagePort|Worker|WebSocket)$/

const KINDS: readonly (readonly [BuiltIn, RegExp])[] = [
  ['array', /^Array$/],
  ['map', /^Map$/],
  ['set', /^Set$/],
  ['date', /^Date$/],
  ['regexp', /^RegExp$/],
  ['boxed', /^(Number|String|Boolean|BigInt|Symbol)$/],
  ['typedArray', /^TypedArray$/],
  ['buffer', /^(Shared)?ArrayBuffer$/],
  ['dataView', /^DataView$/],
  ['error', /^Error$/],
  ['textual', /^(URL$|Temporal\.)/],
  ['headers', /^Headers$/],
  ['entries', /^(URLSearchParams|FormData)$/],
  ['opaque', UNIQUE],
  // Their getters show too little: two blobs of one size are not the same.
  ['opaque', /^(Blob|File|Re(quest|sponse)|CryptoKey|KeyObject)$/],
  ['opaque', /(Iterator( Helper)?|Generator|(Readable|Writable|Transform)Stream)$/],
]

export function isNative(fn: unknown): boolean {
  return /^function[^{]*\{\s*\[native code\]\s*\}\s*$/.test(sourceOf(fn))
}

/** Web classes that happy-dom writes with no tag, and the methods that tell each from a user's class of that name. */
const UNTAGGED: Readonly<Record<string, readonly string[]>> = {
  Event: ['composedPath', 'stopImmediatePropagation'],
  Headers: ['append', 'getSetCookie'],
  FormData: ['append', 'getAll', 'entries'],
}

/** The name under which a prototype is a built-in. Most web classes that are written in JavaScript have a tag. */
export function builtInName(prototype: object): string | undefined {
  const tag = ownValue(prototype, Symbol.toStringTag)
  if (typeof tag === 'string') return tag
  const maker = ownValue(prototype, 'constructor')
  if (typeof maker !== 'function') return undefined
  const methods = Object.hasOwn(UNTAGGED, maker.name) ? UNTAGGED[maker.name] : undefined
  return isNative(maker) || methods?.every((name) => Object.hasOwn(prototype, name)) ? maker.name : undefined
}

/** A clock's dates outlive it. */
const installedClocks = /* @__PURE__ */ new WeakSet<object>()

/** The prototype itself, unless it is that of a fake clock: a subclass of `Date` that is the global one, or adds just its own `now`. */
export function withoutFakeClock(prototype: object): object {
  const maker = ownValue(prototype, 'constructor')
  const parent: object | null = Object.getPrototypeOf(prototype)
  if (prototype === globalThis.Date.prototype) installedClocks.add(prototype)
  const isClock =
    installedClocks.has(prototype) ||
    (typeof maker === 'function' && Object.hasOwn(maker, 'now') && Reflect.ownKeys(prototype).length === 1)
  return isClock && parent && builtInName(withoutFakeClock(parent)) === 'Date'
    ? withoutFakeClock(parent)
    : prototype
}

export function builtInNamed(name: string): BuiltIn | undefined {
  return KINDS.find(([, names]) => names.test(name))?.[0]
}

/** Whether `value` inherits from the built-in `prototype`, as some realm has it. */
export function sharesBuiltIn(value: object, prototype: object): boolean {
  if (!isNative(ownValue(prototype, 'constructor'))) return false
  for (let layer = Object.getPrototypeOf(value); layer; layer = Object.getPrototypeOf(layer)) {
    if (builtInName(layer) === builtInName(prototype)) return true
  }
  return false
}
