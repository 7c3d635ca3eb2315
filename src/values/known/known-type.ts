import { type Fields, listOf } from '../keys.js'
import type { Kind, Reading } from '../reading.js'

export interface Meaning extends Partial<Reading> {
  readonly kind: Kind
}

/** A library's class, recognised by its own marks and with no import. */
export interface KnownType {
  readonly recognises: (value: Fields) => boolean
  /** The own keys that are the library's business. Any other was added by a user, and counts. */
  readonly internals: RegExp
  /** Takes an instance, as the type that the family's file has for it. */
  readonly read: (value: never) => Meaning
  /** Its own keys are the platform's, so it cannot be read, or copied, as it is built. */
  readonly isNative?: boolean
  /** What is no part of its meaning, but counts as a change of it. */
  readonly watched?: (value: never) => Fields
  /** Its one field is a value that it wraps. */
  readonly wraps?: boolean
  /** What a search finds in one that is no list, set or map. */
  readonly members?: (value: never) => readonly unknown[]
}

export const ALL_KEYS = /^/

export function asList(items: Iterable<unknown>, name: string): Meaning {
  return { kind: 'array', contents: listOf(items), name }
}

export function asSet(items: Iterable<unknown>, name: string): Meaning {
  return { kind: 'set', contents: new Set(listOf(items)), name }
}

export function asMap(entries: Iterable<unknown>, name: string): Meaning {
  return { kind: 'map', contents: new Map(listOf(entries) as [unknown, unknown][]), name }
}
