// The one reader: whatever compares, fingerprints, searches, copies or prints an object gets its contents here.

import { isLimitError, isStackOverflow } from '../errors/limits.js'
import { instantOf } from '../time/instant.js'
import { type Anatomy, type BuiltIn, NO_FIELDS, OPAQUE } from './anatomy.js'
import { domFields } from './dom.js'
import { hiddenStateOf } from './hidden/hidden-state.js'
import { type Fields, isIndex, isObject, ownKeys, pick } from './keys.js'
import type { KnownType } from './known/known-type.js'
import { MISSING } from './missing.js'
import { type ClassProfile, profileOf } from './profile.js'
import { lookThrough, viewFor } from './views.js'

const ERROR_KEYS = ['name', 'message', 'cause', 'errors', 'error', 'suppressed']

function headerFields(headers: Headers): Fields {
  const fields: Record<string, unknown> = Object.create(null)
  // Only `set-cookie` comes more than once.
  for (const [name, value] of headers) fields[name] = name in fields ? [fields[name], value].flat() : value
  return fields
}

function fieldsOf(value: object, { base, isBuiltIn }: ClassProfile): Fields {
  switch (base) {
    case 'error':
      return pick(value, [
        ...ERROR_KEYS.filter((key) => key in value),
        ...ownKeys(value).filter((key) => key !== 'stack'),
      ])
    case 'headers':
      return headerFields(value as Headers)
    // Platforms keep the insides of these under symbols.
    case 'textual':
    case 'entries':
      return pick(value, Object.keys(value))
    case 'boxed':
      return pick(value, ownKeys(value).slice((value as { length?: number }).length ?? 0))
    case 'array':
    case 'typedArray':
      return isBuiltIn
        ? NO_FIELDS
        : pick(
            value,
            ownKeys(value).filter((key) => !isIndex(key)),
          )
    case 'buffer':
    case 'dataView':
      return NO_FIELDS
    default:
      return pick(value, ownKeys(value))
  }
}

function coreOf(value: object, base: BuiltIn): unknown {
  switch (base) {
    case 'array':
    case 'typedArray':
      return (value as unknown[]).length >= 0 ? value : MISSING
    case 'map':
    case 'set':
      // Reading the size throws for an impostor, such as a bare proxy.
      return (value as ReadonlySet<unknown>).size >= 0 ? value : MISSING
    case 'buffer':
      return new Uint8Array(value as ArrayBuffer, 0, (value as ArrayBuffer).byteLength)
    case 'dataView':
      return bytesOf(value as DataView)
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

export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength)
}

function structureOf(value: object, profile: ClassProfile): Anatomy {
  const { base } = profile
  if (base === 'node') return { ...OPAQUE, base, fields: domFields(value as Node) }
  return { base, fields: fieldsOf(value, profile), core: coreOf(value, base), summary: MISSING }
}

/** Keys that a subclass or a user has added count beside the meaning. */
function meaningOf(value: object, known: KnownType): Anatomy {
  const { core = MISSING, fields, ...meaning } = known.read(value as never)
  const added = pick(
    value,
    Object.keys(value).filter((key) => !known.internals.test(key)),
  )
  return { ...meaning, core, fields: { ...added, ...fields }, summary: MISSING, origin: 'meaning' }
}

function dissect(value: object, profile: ClassProfile): Anatomy {
  const hidden = hiddenStateOf(value, profile)
  if (hidden === 'nothing shown' && !(profile.base === 'array' || profile.base === 'typedArray'))
    return OPAQUE
  const plain = profile.known ? meaningOf(value, profile.known) : structureOf(value, profile)
  if (typeof hidden === 'string') return plain
  const fields = { ...plain.fields, ...hidden.fields }
  if (plain.core === MISSING) return { ...plain, ...hidden, fields }
  return {
    ...plain,
    ...hidden,
    fields,
    core: plain.core,
    summary: hidden.core === MISSING ? hidden.summary : hidden.core,
  }
}

function read(value: object, profile: ClassProfile): Anatomy {
  if (Array.isArray(value) && (profile.base !== 'array' || profile.isBuiltIn))
    return { base: 'array', fields: NO_FIELDS, core: value, summary: MISSING }
  if (profile.base === 'plain')
    return { base: 'plain', fields: value as Fields, core: MISSING, summary: MISSING }
  if (profile.base === 'opaque' || (profile.base === 'array' && !Array.isArray(value))) return OPAQUE
  try {
    return dissect(value, profile)
  } catch (error) {
    if (isLimitError(error) || isStackOverflow(error)) throw error
    return OPAQUE
  }
}

/** What an object holds, with no regard to `defineEquality`. One whose insides cannot be read is opaque. */
export function contentsOf(value: object): Anatomy {
  return read(value, profileOf(value))
}

/** What an object is made of, with no regard to what it means. */
export function bareAnatomyOf(value: object): Anatomy {
  return read(value, { ...profileOf(value), known: undefined })
}

/** What an object is compared by. */
export function anatomyOf(value: object): Anatomy {
  const view = viewFor(value)
  if (!view) return contentsOf(value)
  return {
    base: 'wrapper',
    fields: NO_FIELDS,
    core: lookThrough(view, value),
    summary: MISSING,
    origin: 'meaning',
  }
}

/** The decimal that a number of a known library stands for. */
export function decimalOf(value: unknown): string | undefined {
  if (!isObject(value) || !profileOf(value).known) return undefined
  const { base, core } = anatomyOf(value)
  return base === 'number' ? (core as string) : undefined
}

/** The instant that a value stands for, unless a view says what else it does. */
export function timeOf(value: unknown): bigint | undefined {
  return viewFor(value) ? undefined : instantOf(value)
}
