// The one reader: whatever compares, fingerprints, searches, copies or prints an object learns here what it is.

import { isLimitError, isStackOverflow } from '../errors/limits.js'
import { instantOf } from '../time/instant.js'
import type { BareKind } from './bare.js'
import { bareKindOf } from './bare.js'
import { type ClassFacts, factsOf } from './class-facts.js'
import { kindOf } from './classes.js'
import { hiddenStateOf } from './hidden/hidden-state.js'
import { type Fields, isIndex, isObject, ownKeys, pick } from './keys.js'
import type { KnownType } from './known/known-type.js'
import { readReactElement } from './known/react.js'
import { MISSING } from './missing.js'
import { domFields } from './platform/dom.js'
import { errorFields } from './platform/errors.js'
import { readOpaque, settingsOf } from './platform/opaque.js'
import { type BuiltIn, NO_FIELDS, OPAQUE, type Reading } from './reading.js'
import { lookThrough, viewFor } from './views.js'

/** The names and values of headers or a form. happy-dom gives a header's name as it was written. */
export function namedPairs(named: Headers | FormData): [string, unknown][] {
  const pairs: [string, unknown][] = [...named]
  return kindOf(named) === 'headers' ? pairs.map(([name, value]) => [name.toLowerCase(), value]) : pairs
}

function headerFields(headers: Headers): Fields {
  const fields: Record<string, unknown> = Object.create(null)
  // Only `set-cookie` comes more than once.
  for (const [name, value] of namedPairs(headers))
    fields[name] = name in fields ? [fields[name], value].flat() : value
  return fields
}

function fieldsOf(value: object, { kind, isBuiltIn }: ClassFacts): Fields {
  switch (kind) {
    case 'error':
      return errorFields(value)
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

function contentsOf(value: object, kind: BuiltIn): unknown {
  switch (kind) {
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

function structureOf(value: object, facts: ClassFacts): Reading {
  const { kind } = facts
  if (kind === 'node') return { ...OPAQUE, kind, fields: domFields(value as Node) }
  return { kind, fields: fieldsOf(value, facts), contents: contentsOf(value, kind), summary: MISSING }
}

/** Keys that a subclass or a user has added count beside the meaning. */
function meaningOf(value: object, known: KnownType): Reading {
  const { contents = MISSING, fields, ...meaning } = known.read(value as never)
  const added = pick(
    value,
    Object.keys(value).filter((key) => !known.internals.test(key)),
  )
  return { summary: MISSING, origin: 'meaning', ...meaning, contents, fields: { ...added, ...fields } }
}

function readWhole(value: object, facts: ClassFacts): Reading {
  const hidden = hiddenStateOf(value, facts)
  const open = facts.known ? meaningOf(value, facts.known) : structureOf(value, facts)
  if (hidden === 'nothing shown' && facts.kind !== 'array' && facts.kind !== 'typedArray')
    return { ...OPAQUE, fields: { ...settingsOf(value), ...open.fields } }
  if (typeof hidden === 'string') return open
  if (open.contents === MISSING) return { ...open, ...hidden }
  const summary = hidden.contents === MISSING ? hidden.summary : hidden.contents
  return { ...open, ...hidden, contents: open.contents, summary }
}

function readBare(value: object, kind: BareKind): Reading {
  const fields =
    kind === 'error' ? errorFields(value) : kind === 'plain' || kind === 'instance' ? value : NO_FIELDS
  return { kind, fields: fields as Fields, contents: contentsOf(value, kind), summary: MISSING }
}

function read(value: object, facts: ClassFacts): Reading {
  const bare = bareKindOf(value, facts)
  if (bare) return readBare(value, bare)
  if (facts.kind === 'plain') return readReactElement(value as Fields)
  if (facts.kind === 'opaque') return readOpaque(value, facts.builtIn)
  if (facts.kind === 'array' && !Array.isArray(value)) return OPAQUE
  try {
    return readWhole(value, facts)
  } catch (error) {
    if (isLimitError(error) || isStackOverflow(error)) throw error
    return OPAQUE
  }
}

/** What an object holds, with no regard to `defineEquality`. One whose insides cannot be read is opaque. */
export function readingWithoutView(value: object): Reading {
  return read(value, factsOf(value))
}

/** What an object is made of, with no regard to what it means. */
export function readingAsBuilt(value: object): Reading {
  const facts = factsOf(value)
  if (kindOf(value) === 'plain') return readBare(value, 'plain')
  return read(value, facts.known?.isNative ? facts : { ...facts, known: undefined })
}

/** What an object is compared by. */
export function readingOf(value: object): Reading {
  const view = viewFor(value)
  if (!view) return readingWithoutView(value)
  return {
    kind: 'wrapper',
    fields: NO_FIELDS,
    contents: lookThrough(view, value),
    summary: MISSING,
    origin: 'meaning',
  }
}

/** The decimal that a number of a known library stands for. */
export function decimalOf(value: unknown): string | undefined {
  if (!isObject(value) || !factsOf(value).known) return undefined
  const { kind, contents } = readingOf(value)
  return kind === 'number' ? (contents as string) : undefined
}

/** The instant that a value stands for, unless a view says what else it does. */
export function timeOf(value: unknown): bigint | undefined {
  return viewFor(value) ? undefined : instantOf(value)
}
