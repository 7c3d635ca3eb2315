import type { Fields } from './keys.js'
import { MISSING } from './missing.js'

/** The built-in that a class derives from, which decides how its instances are read. */
export type BuiltIn =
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
  /** What it holds cannot be read at once. Its fields are what can. */
  | 'opaque'

/** What an object means: what its built-in does, unless a known type or a view says otherwise. */
export type Kind =
  | BuiltIn
  /** The contents is a decimal, as `canonical` writes it. */
  | 'number'
  /** An id or a time. The contents is text that no rule enters. */
  | 'atom'
  /** The contents stands in the object's place. */
  | 'wrapper'
  /** As a wrapper, but the contents is never printed. */
  | 'secret'

/** In `aliases`, the path of the instance itself. */
export const ITSELF = 0

/** Everything that an object is compared by, apart from its class. */
export interface Reading {
  readonly kind: Kind
  /** Own keys, and the named state of built-ins, such as an error's message. */
  readonly fields: Fields
  /** State without a name, such as a date's time, a list's items or a map's entries; `MISSING` if there is none. */
  readonly contents: unknown
  /** A second opinion on hidden state that getters may show only in part; `MISSING` if there is none. */
  readonly summary: unknown
  /** What the public getters give, for an instance that hides its state. */
  readonly getters?: Fields | undefined
  /** Private fields, by names such as `#balance`. Present only where all of them could be read. */
  readonly privates?: Fields | undefined
  /** The other names under which a path reaches a field, as `cents` reaches `#cents`. */
  readonly aliases?: ReadonlyMap<unknown, readonly (string | typeof ITSELF)[]> | undefined
  /** For each getter, the paths into `privates` that it reads. */
  readonly readsOf?: ReadonlyMap<PropertyKey, readonly (readonly string[])[]> | undefined
  /** It is opaque, but no data: another one is another thing, as with a promise or a port. */
  readonly isUnique?: boolean | undefined
  /** The object's own verdict, for one that shows nothing. */
  readonly equals?: ((other: object) => boolean) | undefined
  /** Own keys are not all that it was read by, so a copy of them would not be the same. */
  readonly origin?: 'hidden state' | 'suspected state' | 'meaning' | undefined
  /** How its users write its class, and its contents. */
  readonly name?: string | undefined
  readonly label?: string | undefined
  /** In a snapshot of an object that redacts itself, how that printed. */
  readonly redaction?: string | undefined
}

export const NO_FIELDS: Fields = {}

export const OPAQUE: Reading = { kind: 'opaque', fields: NO_FIELDS, contents: MISSING, summary: MISSING }

export function isBinary(kind: Kind | undefined): boolean {
  return kind === 'typedArray' || kind === 'buffer' || kind === 'dataView'
}

/** Whether the contents is one primitive that is not looked into. */
export function isAtom(kind: Kind): boolean {
  return kind === 'date' || kind === 'regexp' || kind === 'textual' || kind === 'atom' || kind === 'number'
}

/** Its fields and its getters together: all that it shows by name. */
export function shownFields({ fields, getters }: Reading): Fields {
  return getters ? { ...fields, ...getters } : fields
}

export function allFields(reading: Reading): Fields {
  return reading.privates ? { ...shownFields(reading), ...reading.privates } : shownFields(reading)
}
