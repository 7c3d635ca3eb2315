import type { Anatomy } from '../anatomy.js'
import { type Fields, listOf } from '../keys.js'

export interface Meaning extends Pick<Anatomy, 'base' | 'name' | 'label' | 'equals'> {
  readonly core?: unknown
  readonly fields?: Fields
}

/** A library's class, recognised by its own marks and with no import. */
export interface KnownType {
  readonly recognises: (value: Fields) => boolean
  /** The own keys that are the library's business. Any other was added by a user, and counts. */
  readonly internals: RegExp
  /** Takes an instance, as the type that the family's file has for it. */
  readonly read: (value: never) => Meaning
  /** Its one field is a value that it wraps. */
  readonly wraps?: boolean
  /** What a search finds in one that is no list, set or map. */
  readonly members?: (value: never) => readonly unknown[]
}

export const ALL_KEYS = /^/

export function asList(items: Iterable<unknown>, name: string): Meaning {
  return { base: 'array', core: listOf(items), name }
}

export function asSet(items: Iterable<unknown>, name: string): Meaning {
  return { base: 'set', core: new Set(listOf(items)), name }
}

export function asMap(entries: Iterable<unknown>, name: string): Meaning {
  return { base: 'map', core: new Map(listOf(entries) as [unknown, unknown][]), name }
}
