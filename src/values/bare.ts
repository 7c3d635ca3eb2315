import type { ClassFacts } from './class-facts.js'
import { looksSecretive } from './hidden/hidden-state.js'
import { ownKeys } from './keys.js'
import { isReactElement } from './known/react.js'
import { hasLinkedErrors } from './platform/errors.js'

/** The kinds of object that can be bare. */
export type BareKind = 'plain' | 'instance' | 'array' | 'date' | 'error' | 'map' | 'set' | 'typedArray'

const TAKES_NO_KEY: object = /* @__PURE__ */ Object.preventExtensions(/* @__PURE__ */ Object.create(null))

/** Copying throws at the first key. It sees symbols too, several times as fast as asking for them. */
function hasNoKeys(value: object, other?: object): boolean {
  try {
    Object.assign(TAKES_NO_KEY, value, other)
    return true
  } catch {
    return false
  }
}

function hasSomeKey(value: object): boolean {
  // biome-ignore lint/suspicious/noPrototypeBuiltins: engines know this form inside `for…in`, and skip the call
  for (const key in value) return Object.prototype.hasOwnProperty.call(value, key)
  return false
}

/** Asking throws for an impostor, such as a proxy that does not bind its methods. */
function isGenuine(value: object, kind: 'date' | 'map' | 'set'): boolean {
  try {
    return (kind === 'date' ? (value as Date).getTime() : (value as ReadonlySet<unknown>).size) !== undefined
  } catch {
    return false
  }
}

export function isBarePlain(value: object): boolean {
  return !isReactElement(value)
}

/** Whether two dates are bare and have one time. Asked of both at once, which is faster. */
export function areBareAndSimultaneous(one: Date, other: Date): boolean {
  try {
    return one.getTime() === other.getTime() && hasNoKeys(one, other)
  } catch {
    return false
  }
}

/**
 * The kind of a bare object: one that holds nothing but what its kind always does, such as a map with no keys
 * of its own or an instance that hides nothing. The reader takes such an object as it is, and so may a shortcut.
 */
export function bareKindOf(value: object, facts: ClassFacts): BareKind | undefined {
  const { kind, isBuiltIn, getters } = facts
  if (Array.isArray(value)) return kind !== 'array' || isBuiltIn ? 'array' : undefined
  if (!facts.isTransparent || facts.known) return undefined
  switch (kind) {
    case 'plain':
      return isBarePlain(value) ? kind : undefined
    case 'instance':
      if (!hasSomeKey(value)) return undefined
      return getters.length > 0 && looksSecretive(value, facts, ownKeys(value).length) ? undefined : kind
    case 'error':
      return getters.length === 0 && !hasLinkedErrors(value) ? kind : undefined
    case 'date':
    case 'map':
    case 'set':
      return isBuiltIn && hasNoKeys(value) && isGenuine(value, kind) ? kind : undefined
    case 'typedArray':
      return isBuiltIn && ArrayBuffer.isView(value) ? kind : undefined
    default:
      return undefined
  }
}
