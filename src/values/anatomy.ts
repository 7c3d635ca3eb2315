import { isLimitError, isStackOverflow } from '../errors/limits.js'
import { type Base, profileOf } from './classes.js'
import { domFields } from './dom.js'
import { shownState } from './hidden-state.js'
import { type Fields, keysOf, ownKeys, readKey } from './keys.js'
import { MISSING } from './missing.js'

/** Everything that an object is compared by, apart from its class. */
export interface Anatomy {
  readonly base: Base
  /** Own keys, and the named state of built-ins and of instances that hide theirs. */
  readonly fields: Fields
  /** State without a name, such as a date's time or a map's entries; `MISSING` if there is none. */
  readonly core: unknown
  /** A second opinion on hidden state that getters may show only in part; `MISSING` if there is none. */
  readonly summary: unknown
  readonly showsHiddenState?: true
}

const OPAQUE: Anatomy = { base: 'opaque', fields: {}, core: MISSING, summary: MISSING }

function pick(holder: object, keys: readonly unknown[], read = Reflect.get): Record<PropertyKey, unknown> {
  const fields: Record<PropertyKey, unknown> = Object.create(null)
  for (const key of keys as PropertyKey[]) fields[key] = read(holder, key)
  return fields
}

function fieldsOf(value: object, base: Base): Record<PropertyKey, unknown> {
  switch (base) {
    case 'error': {
      const keys = ['name', 'message', 'cause', 'errors', 'error', 'suppressed'].filter((key) => key in value)
      return pick(value, [...keys, ...ownKeys(value).filter((key) => key !== 'stack')])
    }
    case 'headers':
      return pick(value, keysOf(value), readKey as typeof Reflect.get)
    // Platforms keep the insides of these under symbols.
    case 'textual':
    case 'entries':
      return pick(value, Object.keys(value))
    case 'boxed':
      return pick(value, ownKeys(value).slice((value as { length?: number }).length ?? 0))
    default:
      return pick(value, ownKeys(value))
  }
}

function coreOf(value: object, base: Base): unknown {
  switch (base) {
    case 'map':
    case 'set':
      // Reading the size throws for an impostor, such as a bare proxy.
      return (value as ReadonlySet<unknown>).size >= 0 ? value : MISSING
    case 'date':
      return (value as Date).getTime()
    case 'regexp':
      return `/${(value as RegExp).source}/${(value as RegExp).flags}`
    case 'boxed':
      return value.valueOf()
    case 'textual':
      return value.toString()
    case 'entries':
      return [...(value as FormData)]
    default:
      return MISSING
  }
}

function elementsOf(value: object, base: Base): ArrayBufferView {
  if (base === 'buffer') return new Uint8Array(value as ArrayBuffer, 0, (value as ArrayBuffer).byteLength)
  const { buffer, byteOffset, byteLength } = value as ArrayBufferView
  return base === 'dataView' ? new Uint8Array(buffer, byteOffset, byteLength) : (value as ArrayBufferView)
}

export function isBinary(base: Base | undefined): boolean {
  return base === 'typedArray' || base === 'buffer' || base === 'dataView'
}

/** Whether the core is one primitive to which no rule applies. */
export function isAtom(base: Base): boolean {
  return base === 'date' || base === 'regexp' || base === 'textual'
}

function dissect(value: object): Anatomy {
  const profile = profileOf(value)
  const { base } = profile
  if (base === 'opaque' || base === 'array') return OPAQUE
  if (base === 'node') return { ...OPAQUE, base, fields: domFields(value as Node) }
  if (isBinary(base)) return { ...OPAQUE, base, core: elementsOf(value, base) }
  const fields = fieldsOf(value, base)
  const core = coreOf(value, base)
  const shown = shownState(value, profile)
  if (shown === 'nothing hidden') return { base, fields, core, summary: MISSING }
  if (shown === 'nothing shown') return OPAQUE
  return {
    base,
    fields: Object.assign(fields, shown.getters),
    core: core === MISSING ? shown.core : core,
    summary: core === MISSING ? shown.summary : shown.core,
    showsHiddenState: true,
  }
}

/** Reads any object but an array. One whose insides cannot be read is opaque. */
export function anatomyOf(value: object): Anatomy {
  if (profileOf(value).base === 'plain') return { ...OPAQUE, base: 'plain', fields: value as Fields }
  try {
    return dissect(value)
  } catch (error) {
    if (isLimitError(error) || isStackOverflow(error)) throw error
    return OPAQUE
  }
}
