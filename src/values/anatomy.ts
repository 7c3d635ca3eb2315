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
  | 'opaque'

/** What an object means: what its built-in does, unless a known type or a view says otherwise. */
export type Base =
  | BuiltIn
  /** The core is a decimal, as `canonical` writes it. */
  | 'number'
  /** An id or a time. The core is text that no rule enters. */
  | 'atom'
  /** The core stands in the object's place. */
  | 'wrapper'
  /** As a wrapper, but the core is never printed. */
  | 'secret'

/** In `aliases`, the path of the instance itself. */
export const ITSELF = 0

/** Everything that an object is compared by, apart from its class. */
export interface Anatomy {
  readonly base: Base
  /** Own keys, and the named state of built-ins and of instances that hide theirs. */
  readonly fields: Fields
  /** State without a name, such as a date's time, a list's items or a map's entries; `MISSING` if there is none. */
  readonly core: unknown
  /** A second opinion on hidden state that getters may show only in part; `MISSING` if there is none. */
  readonly summary: unknown
  /** Private fields, by names such as `#balance`. Present only where all of them could be read. */
  readonly privates?: Fields | undefined
  /** The other names under which a path reaches a field, as `cents` reaches `#cents`. */
  readonly aliases?: ReadonlyMap<unknown, readonly (string | typeof ITSELF)[]> | undefined
  /** The object's own verdict, for one that shows nothing. */
  readonly equals?: ((other: object) => boolean) | undefined
  /** Own keys are not all that it was read by, so a copy of them would not be the same. */
  readonly origin?: 'hidden state' | 'suspected state' | 'meaning' | undefined
  /** How its users write its class, and its core. */
  readonly name?: string | undefined
  readonly label?: string | undefined
}

export const NO_FIELDS: Fields = {}

export const OPAQUE: Anatomy = { base: 'opaque', fields: NO_FIELDS, core: MISSING, summary: MISSING }

export function isBinary(base: Base | undefined): boolean {
  return base === 'typedArray' || base === 'buffer' || base === 'dataView'
}

/** Whether the core is one primitive that is not looked into. */
export function isAtom(base: Base): boolean {
  return base === 'date' || base === 'regexp' || base === 'textual' || base === 'atom' || base === 'number'
}

/** Its fields and its private fields together. */
export function allFields({ fields, privates }: Anatomy): Fields {
  return privates ? { ...fields, ...privates } : fields
}
