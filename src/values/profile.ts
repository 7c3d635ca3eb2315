import { sourceOf } from '../errors/reflection.js'
import type { BuiltIn } from './anatomy.js'
import { builtInName, builtInNamed, isNative } from './built-ins.js'
import {
  hasCompiledFields,
  mayHaveLooseFields,
  nativeFieldNames,
  seemsToStore,
  tellingMembers,
} from './hidden/class-source.js'
import { ownValue } from './keys.js'
import type { KnownType } from './known/known-type.js'
import { knownTypeOf } from './known/recognise.js'

/** What a class needs, worked out once for all its instances. */
export interface ClassProfile {
  readonly base: BuiltIn
  /** The class is the built-in itself, and no subclass of it. */
  readonly isBuiltIn: boolean
  readonly known: KnownType | undefined
  /** Public getters, apart from those of the built-in base. */
  readonly getters: readonly PropertyKey[]
  /** The names that its own source, as against its built-in's, may give to native private fields. */
  readonly privateNames: ReadonlySet<string>
  /** It has state that nothing can read: native slots, or private fields that were compiled to a `WeakMap`. */
  readonly hasSealedState: boolean
  readonly mayHaveLooseFields: boolean
  /** Weaker evidence of hidden state: a constructor that seems to store some, and members that seem to read it. */
  readonly seemsToStore: boolean
  readonly telling: ReadonlySet<PropertyKey>
  /** Its source gives no sign of state beyond own keys. */
  readonly isTransparent: boolean
}

interface Evidence {
  readonly sources: { readonly name: string; readonly text: string; readonly isNative: boolean }[]
  readonly members: Map<PropertyKey, string>
  readonly getters: Set<PropertyKey>
}

const NONE: ReadonlySet<never> = /* @__PURE__ */ new Set()
const PLAIN: ClassProfile = {
  base: 'plain',
  isBuiltIn: true,
  known: undefined,
  getters: [],
  privateNames: NONE,
  hasSealedState: false,
  mayHaveLooseFields: false,
  seemsToStore: false,
  telling: NONE,
  isTransparent: true,
}
const profiles = /* @__PURE__ */ new WeakMap<object, ClassProfile>()

function gather(layer: object, { sources, members, getters }: Evidence): void {
  const maker = ownValue(layer, 'constructor')
  if (typeof maker === 'function')
    sources.push({ name: maker.name, text: sourceOf(maker), isNative: isNative(maker) })
  for (const key of [...Object.getOwnPropertyNames(layer), Symbol.iterator]) {
    const { get, value } = Object.getOwnPropertyDescriptor(layer, key) ?? {}
    if (key === 'constructor') continue
    if (get && typeof key === 'string') getters.add(key)
    members.set(key, (members.get(key) ?? '') + sourceOf(get ?? value))
  }
}

function profileFrom(base: BuiltIn, evidence: Evidence, sample?: object): ClassProfile {
  const { sources, members, getters } = evidence
  const known = base === 'instance' && sample ? knownTypeOf(sample) : undefined
  const signs = {
    privateNames: new Set(sources.flatMap(({ text }) => nativeFieldNames(text))),
    hasSealedState: sources.some(
      ({ text, isNative }) => (isNative && base === 'instance') || hasCompiledFields(text),
    ),
    mayHaveLooseFields: sources.some(({ text }) => mayHaveLooseFields(text)),
    seemsToStore: !known && sources.some(({ text, name }) => seemsToStore(text, name)),
    telling: known ? NONE : tellingMembers(members),
  }
  const isTransparent = Object.values(signs).every((sign) =>
    typeof sign === 'object' ? sign.size === 0 : !sign,
  )
  return { base, isBuiltIn: false, known, getters: [...getters], ...signs, isTransparent }
}

function readProfile(prototype: object, sample: object): ClassProfile {
  if ('isEqualNode' in prototype && 'nodeType' in prototype) return { ...PLAIN, base: 'node' }
  const evidence: Evidence = { sources: [], members: new Map(), getters: new Set() }
  for (let layer: object | null = prototype; layer; layer = Object.getPrototypeOf(layer)) {
    const name = builtInName(layer) ?? ''
    if (name === 'Object' && Object.getPrototypeOf(layer) === null) {
      if (layer === prototype) return PLAIN
      break
    }
    const base = builtInNamed(name)
    if (base)
      return layer === prototype || isPlatforms(prototype, base)
        ? { ...PLAIN, base }
        : profileFrom(base, evidence)
    gather(layer, evidence)
  }
  return profileFrom('instance', evidence, sample)
}

/** `TypeError`, `Uint8Array` and Node's `Buffer` are subclasses, but not a user's. */
function isPlatforms(prototype: object, base: BuiltIn): boolean {
  const maker = ownValue(prototype, 'constructor')
  return isNative(maker) || (base === 'typedArray' && Object.hasOwn(Object(maker), 'isBuffer'))
}

/** `sample` is an instance, as some libraries put their marks on instances alone. */
export function profileOfPrototype(prototype: object | null, sample: object): ClassProfile {
  if (prototype === null || prototype === Object.prototype) return PLAIN
  let profile = profiles.get(prototype)
  if (profile === undefined) {
    profile = readProfile(prototype, sample)
    profiles.set(prototype, profile)
  }
  return profile
}

export function profileOf(value: object): ClassProfile {
  return profileOfPrototype(Object.getPrototypeOf(value), value)
}
