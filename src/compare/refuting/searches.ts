// A search that finds nothing proves something only if it could have found the part.

import { wrongValue } from '../../errors/arguments.js'
import { misuse } from '../../errors/claim.js'
import { describe } from '../../language/text.js'
import type { Scope } from '../../rules/scope.js'
import { isPlain, isSingleUse, kindOf, sameClass } from '../../values/classes.js'
import { type Fields, hasMethods, isObject, ownKeys } from '../../values/keys.js'
import { keysOf, membersOf, readKey } from '../../values/lookups.js'
import { isMatcher } from '../../values/marks/matchers.js'
import { MISSING } from '../../values/missing.js'
import { readingOf } from '../../values/reader.js'
import { NO_FIELDS } from '../../values/reading.js'
import {
  type ContentKind,
  contentKindsOf,
  isText,
  itemScope,
  piecesOf,
  sharedItem,
  suits,
} from '../containment.js'

/** Refuses a subject whose contents cannot be read, unless it has one of the keys as a property. */
export function requireReadable(subject: unknown, keys: readonly unknown[]): void {
  if (!isObject(subject) || keys.some((key) => readKey(subject, key) !== MISSING)) return
  const isUsedUp = isSingleUse(subject) || (hasMethods(subject, Symbol.asyncIterator) && !isPlain(subject))
  if (!isUsedUp && kindOf(subject) !== 'opaque') return
  throw misuse(
    `${describe(subject)} does not show what it holds, so nothing could be found in it. Read it first, as with [...iterator] or \`await response.json()\`.`,
  )
}

function recordOf(value: unknown): Fields | undefined {
  if (!isObject(value) || isMatcher(value)) return undefined
  const { kind, fields } = readingOf(value)
  return kind === 'plain' || kind === 'instance' || kind === 'error' ? fields : undefined
}

/** Whether some of the values are of the class of `part` and have its keys, so that equality had a chance. */
export function hasLookalike(values: readonly unknown[], part: unknown, scope: Scope): boolean {
  const keysIn = (fields: Fields): PropertyKey[] =>
    ownKeys(fields).filter((key) => scope.key(key) && !(scope.mayLackKeys && fields[key] === undefined))
  const wanted = new Set(keysIn(recordOf(part) ?? NO_FIELDS))
  const isLookalike = (value: unknown): boolean => {
    const fields = recordOf(value)
    if (!fields || !(scope.rules.ignoreClass || sameClass(value as object, part as object))) return false
    const keys = keysIn(fields)
    return keys.length === wanted.size && keys.every((key) => wanted.has(key))
  }
  return wanted.size === 0 || values.some(isLookalike)
}

export function nearMiss(what: string, remedy: string): Error {
  return misuse(
    `no ${what} has the class and the keys of the one that is sought, yet one matches it as a pattern, so this could not fail. ${remedy}`,
  )
}

function doubtItems(whole: unknown, part: unknown, scope: Scope): void {
  const items = membersOf(whole) as unknown[]
  const pieces = piecesOf(part)
  if (kindOf(whole) === 'typedArray' && pieces.some((piece) => isText(piece) || ArrayBuffer.isView(piece))) {
    throw misuse(
      'bytes are searched one number at a time, so no text or run of bytes could be found. Decode them first, or use hasSlice.',
    )
  }
  const isPredicate = (piece: unknown): boolean => typeof piece === 'function' && piece.length > 0
  if (
    !scope.rules.predicates &&
    pieces.some(isPredicate) &&
    items.length > 0 &&
    !items.some((item) => typeof item === 'function' || item === undefined || item === null)
  ) {
    throw misuse('the part is a bare function, which is no predicate here. Write satisfies(fn).')
  }
  const child = itemScope(scope)
  if (child.selecting || child.rules.compare) return
  const strangers = pieces.filter(
    (piece) =>
      recordOf(piece) && !(child.rules.partial && isPlain(piece)) && !hasLookalike(items, piece, child),
  )
  const patterns = strangers.map((piece) => ({ ...recordOf(piece) }))
  if (patterns.length > 0 && sharedItem(items, patterns, child.with('partial')).length > 0)
    throw nearMiss(
      'item',
      'Write matching({ … }) for a part of one, or pass `ignoreClass: true` for one of another class.',
    )
}

/** Throws if `whole` was found to lack `part` without a look in the place where it would be. */
export function doubtSearch(whole: unknown, part: unknown, scope: Scope): void {
  const [kind] = contentKindsOf(whole, part)
  if (kind === 'items') doubtItems(whole, part, scope)
  else requireReadable(whole, kind ? keysOf(part) : [])
  if (kind && !suits(kind, part)) throw unsuitablePart(kind, part)
}

export function unsuitablePart(kind: ContentKind, part: unknown): Error {
  const wanted =
    kind === 'text' ? 'text or a regex' : 'an object or map of entries (for keys, use assertFields)'
  return wrongValue('for this subject, the part', wanted, part)
}
