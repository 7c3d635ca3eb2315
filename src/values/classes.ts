import { sourceOf } from '../errors/reflection.js'

/** The built-in that a class derives from, which decides how its instances are read. */
export type Base =
  | 'plain'
  | 'instance'
  | 'array'
  | 'map'
  | 'set'
  | 'date'
  | 'regexp'
  | 'boxed'
  | 'typedArray'
  | 'buffer'
  | 'dataView'
  | 'error'
  /** URLs and Temporal values: their text says everything. */
  | 'textual'
  | 'headers'
  | 'entries'
  | 'node'
  | 'opaque'

export interface ClassProfile {
  readonly base: Base
  /** Whether instances keep state that their own keys do not show. */
  readonly hidesState: boolean
  /** Public getters, apart from those of the built-in base. */
  readonly getters: readonly PropertyKey[]
}

const BASES: readonly (readonly [Base, RegExp])[] = [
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
  // Their getters show too little: two blobs of one size are not the same.
  [
    'opaque',
    /^(Promise|Weak(Map|Set|Ref)|Blob|File|Re(quest|sponse)|CryptoKey|KeyObject|MessagePort|Worker|WebSocket)$/,
  ],
  ['opaque', /(Iterator( Helper)?|Generator|(Readable|Writable|Transform)Stream)$/],
]

const PLAIN: ClassProfile = { base: 'plain', hidesState: false, getters: [] }
const profiles = /* @__PURE__ */ new WeakMap<object, ClassProfile>()

export function isNative(fn: unknown): boolean {
  return /^function[^{]*\{\s*\[native code\]\s*\}\s*$/.test(sourceOf(fn))
}

export function isConstructor(fn: { readonly name: string; readonly prototype?: unknown }): boolean {
  if (fn.prototype === undefined) return false
  return (
    /^class\b/.test(sourceOf(fn)) ||
    isNative(fn) ||
    profileOfPrototype(fn.prototype as object).base === 'error'
  )
}

function ownValue(holder: object, key: PropertyKey): unknown {
  return Object.getOwnPropertyDescriptor(holder, key)?.value
}

/** The name under which a prototype is a built-in. Web classes written in JavaScript have a tag. */
function builtInName(prototype: object): string | undefined {
  const tag = ownValue(prototype, Symbol.toStringTag)
  if (typeof tag === 'string') return tag
  const maker = ownValue(prototype, 'constructor')
  return isNative(maker) ? (maker as () => void).name : undefined
}

/** Private fields leave no trace on an instance, so the class's source is the only evidence. */
function declaresPrivateState(source: string): boolean {
  // What compilers turn private fields into, and the WeakMap idiom that came before them.
  if (/_privateAdd|_class_?private_?field_?(init|set|get)|\.set\(\s*this\s*,/i.test(source)) return true
  const compact = source.replace(/\.\s+#/g, '.#')
  for (const [, modifier, name] of source.matchAll(
    /(static\s+|\.)?(#[^\s#;=(){}[\].,?'"`]+)(?=\s*[;=}]|[ \t]*[\r\n/])/g,
  )) {
    if (!modifier && compact.includes(`.${name}`)) return true
  }
  return false
}

function gettersOf(prototype: object): PropertyKey[] {
  return Object.getOwnPropertyNames(prototype).filter(
    (key) => key !== 'constructor' && Object.getOwnPropertyDescriptor(prototype, key)?.get,
  )
}

function readProfile(prototype: object): ClassProfile {
  if ('isEqualNode' in prototype && 'nodeType' in prototype) return { ...PLAIN, base: 'node' }
  const getters = new Set<PropertyKey>()
  let hasPrivateFields = false
  let hasNativeSlots = false
  for (let layer: object | null = prototype; layer; layer = Object.getPrototypeOf(layer)) {
    const name = builtInName(layer) ?? ''
    if (name === 'Object' && Object.getPrototypeOf(layer) === null) {
      if (layer === prototype) return PLAIN
      break
    }
    const base = BASES.find(([, names]) => names.test(name))?.[0]
    if (base) return { base, hidesState: hasPrivateFields, getters: [...getters] }
    const maker = ownValue(layer, 'constructor')
    hasNativeSlots ||= isNative(maker)
    hasPrivateFields ||= declaresPrivateState(sourceOf(maker))
    for (const key of gettersOf(layer)) getters.add(key)
  }
  return { base: 'instance', hidesState: hasPrivateFields || hasNativeSlots, getters: [...getters] }
}

function profileOfPrototype(prototype: object | null): ClassProfile {
  if (prototype === null || prototype === Object.prototype) return PLAIN
  const profile = profiles.get(prototype) ?? readProfile(prototype)
  profiles.set(prototype, profile)
  return profile
}

export function profileOf(value: object): ClassProfile {
  return profileOfPrototype(Object.getPrototypeOf(value))
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null
}

export function baseOf(value: unknown): Base | undefined {
  if (!isObject(value)) return undefined
  return Array.isArray(value) ? 'array' : profileOf(value).base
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

/** Whether `value` inherits from the built-in `prototype`, as some realm has it. */
export function sharesBuiltIn(value: object, prototype: object): boolean {
  if (!isNative(ownValue(prototype, 'constructor'))) return false
  for (let layer = Object.getPrototypeOf(value); layer; layer = Object.getPrototypeOf(layer)) {
    if (builtInName(layer) === builtInName(prototype)) return true
  }
  return false
}
