import { codeIn } from '../language/code.js'
import {
  drainsItself,
  hasCompiledFields,
  mayHaveLooseFields,
  nativeFieldNames,
  privateMembersIn,
  privatePathsOf,
  seemsToStore,
  stateReadersAmong,
} from './hidden/class-source.js'
import { publicGettersOf } from './hidden/getters.js'
import { ownValue } from './keys.js'
import { isPlatformEvent } from './known/events.js'
import type { KnownType } from './known/known-type.js'
import { knownTypeOf } from './known/recognise.js'
import { builtInName, builtInNamed, isNative, withoutFakeClock } from './platform/built-ins.js'
import type { BuiltIn, Reading } from './reading.js'

/** What a class needs, worked out once for all its instances. */
export interface ClassFacts {
  readonly kind: BuiltIn
  /** The class is the built-in itself, and no subclass of it. */
  readonly isBuiltIn: boolean
  /** The name of that built-in. */
  readonly builtIn: string
  readonly known: KnownType | undefined
  /** Public getters, apart from those of the built-in kind. */
  readonly getters: readonly PropertyKey[]
  /** For each getter, the paths into private fields that it reads. */
  readonly readsOf: Reading['readsOf']
  readonly drainsItself: boolean
  /** The names that its own source, as against its built-in's, may give to native private fields. */
  readonly privateNames: ReadonlySet<string>
  /** It has state that nothing can read: native slots, or private fields that were compiled to a `WeakMap`. */
  readonly hasSealedState: boolean
  readonly mayHaveLooseFields: boolean
  /** Weaker evidence of hidden state: a constructor that seems to store some, and members that seem to read it. */
  readonly seemsToStore: boolean
  readonly stateReaders: ReadonlySet<PropertyKey>
  /** Its source gives no sign of state beyond own keys. */
  readonly isTransparent: boolean
}

interface Evidence {
  readonly sources: { readonly name: string; readonly text: string; readonly isNative: boolean }[]
  readonly members: Map<PropertyKey, string>
  readonly getters: Set<PropertyKey>
}

const NONE: ReadonlySet<never> = /* @__PURE__ */ new Set()
const PLAIN: ClassFacts = {
  kind: 'plain',
  isBuiltIn: true,
  builtIn: 'Object',
  known: undefined,
  getters: [],
  readsOf: undefined,
  drainsItself: false,
  privateNames: NONE,
  hasSealedState: false,
  mayHaveLooseFields: false,
  seemsToStore: false,
  stateReaders: NONE,
  isTransparent: true,
}
const factsByPrototype = /* @__PURE__ */ new WeakMap<object, ClassFacts>()

function gather(layer: object, { sources, members, getters }: Evidence): void {
  const maker = ownValue(layer, 'constructor')
  if (typeof maker === 'function')
    sources.push({ name: maker.name, text: codeIn(maker), isNative: isNative(maker) })
  for (const key of publicGettersOf(layer)) getters.add(key)
  for (const key of [...Object.getOwnPropertyNames(layer), Symbol.iterator]) {
    const { get, value } = Object.getOwnPropertyDescriptor(layer, key) ?? {}
    if (key === 'constructor') continue
    members.set(key, (members.get(key) ?? '') + codeIn(get ?? value))
  }
}

function factsFrom(kind: BuiltIn, builtIn: string, evidence: Evidence, sample?: object): ClassFacts {
  const { sources, members, getters } = evidence
  const known = kind === 'instance' && sample ? knownTypeOf(sample) : undefined
  const signs = {
    privateNames: new Set(sources.flatMap(({ text }) => nativeFieldNames(text))),
    hasSealedState: sources.some(
      ({ text, isNative }) => (isNative && kind === 'instance') || hasCompiledFields(text),
    ),
    mayHaveLooseFields: sources.some(({ text }) => mayHaveLooseFields(text)),
    seemsToStore: !known && sources.some(({ text, name }) => seemsToStore(text, name)),
    stateReaders: known ? NONE : stateReadersAmong(members),
  }
  const isTransparent = Object.values(signs).every((sign) =>
    typeof sign === 'object' ? sign.size === 0 : !sign,
  )
  const allMembers = new Map([...members, ...sources.flatMap(({ text }) => privateMembersIn(text))])
  return {
    kind,
    isBuiltIn: false,
    builtIn,
    known,
    getters: [...getters],
    readsOf: new Map([...getters].map((key) => [key, privatePathsOf(key, allMembers)])),
    drainsItself: !known && drainsItself(members.get(Symbol.iterator) ?? ''),
    ...signs,
    isTransparent,
  }
}

function readFacts(prototype: object, sample: object): ClassFacts {
  if ('isEqualNode' in prototype && 'nodeType' in prototype) return { ...PLAIN, kind: 'node' }
  const evidence: Evidence = { sources: [], members: new Map(), getters: new Set() }
  for (let layer: object | null = prototype; layer; layer = Object.getPrototypeOf(layer)) {
    const name = builtInName(layer) ?? ''
    if (name === 'Object' && Object.getPrototypeOf(layer) === null) {
      if (layer === prototype) return PLAIN
      break
    }
    const kind = builtInNamed(name)
    if (kind)
      return layer === withoutFakeClock(prototype) || isPlatforms(prototype, kind)
        ? { ...PLAIN, kind, builtIn: name }
        : factsFrom(kind, name, evidence)
    if (!isPlatformEvent(layer)) gather(layer, evidence)
  }
  return factsFrom('instance', 'Object', evidence, sample)
}

/** `TypeError`, `Uint8Array` and Node's `Buffer` are subclasses, but not a user's. */
function isPlatforms(prototype: object, kind: BuiltIn): boolean {
  const maker = ownValue(prototype, 'constructor')
  return isNative(maker) || (kind === 'typedArray' && Object.hasOwn(Object(maker), 'isBuffer'))
}

/** `sample` is an instance, as some libraries put their marks on instances alone. */
export function factsOfPrototype(prototype: object | null, sample: object): ClassFacts {
  if (prototype === null || prototype === Object.prototype) return PLAIN
  let facts = factsByPrototype.get(prototype)
  if (facts === undefined) {
    facts = readFacts(prototype, sample)
    factsByPrototype.set(prototype, facts)
  }
  return facts
}

export function factsOf(value: object): ClassFacts {
  return factsOfPrototype(Object.getPrototypeOf(value), value)
}
