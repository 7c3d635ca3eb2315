import { misuse } from '../errors/claim.js'
import { refusePromise } from '../errors/unawaited.js'
import { hasMark } from '../language/reflection.js'
import { describe } from '../language/text.js'
import { normalized, type Rules } from '../rules/rules.js'
import type { Scope } from '../rules/scope.js'
import type { Trail } from '../rules/trail.js'
import { isPlain, isSet, isText, kindOf } from '../values/classes.js'
import type { Fields } from '../values/keys.js'
import { isNothing, isObject } from '../values/keys.js'
import { entriesOf, isNamed, itemsOf, keysOf, membersOf, readKey } from '../values/lookups.js'
import { isMatcher } from '../values/marks/matchers.js'
import { MISSING } from '../values/missing.js'
import { readingWithoutView } from '../values/reader.js'
import { unreadability } from './blindness.js'
import { type Matcher, structuralMatcher } from './create-matcher.js'
import { compareProperties } from './kinds/fields.js'
import { matchesText } from './kinds/leaves.js'
import { compareMaps } from './kinds/maps.js'
import { keyReaderFor, lensOf } from './lens.js'
import { askMatcher, sortSoughtBy } from './matcher-protocol.js'
import { compareItems } from './order-free/compare-items.js'
import type { Walk } from './walk/walk.js'

/** A list or set stands for its items; anything else is one item. */
export function piecesOf(part: unknown): readonly unknown[] {
  return Array.isArray(part) || isSet(part) ? (itemsOf(part) as unknown[]) : [part]
}

function isEntries(part: unknown): boolean {
  return isPlain(part) ? !isMatcher(part) : entriesOf(part) !== undefined
}

export function checkPart(part: unknown): void {
  refusePromise('the part', part)
  if (piecesOf(part).length > 0) return
  throw misuse('an empty list of items checks nothing. To look for an empty list as an item, write [[]].')
}

export type ContentKind = 'text' | 'items' | 'entries'

/**
 * What `whole` can be searched for: first the likelier meaning of `part`. A collection that is no list or set
 * of the platform also has fields of its own.
 */
export function contentKindsOf(whole: unknown, part: unknown): ContentKind[] {
  if (typeof whole === 'string') return ['text']
  if (!isObject(whole)) return []
  if (['array', 'set', 'typedArray'].includes(kindOf(whole) as string)) return ['items']
  if (!membersOf(whole))
    return hasMark(whole, Symbol.iterator) && readingWithoutView(whole).kind === 'opaque' ? [] : ['entries']
  const keys = isEntries(part) ? keysOf(part) : []
  if (!keys.some((key) => readKey(whole, key) !== MISSING)) return ['items']
  return ['entries', 'items']
}

/** Whether `part` is the sort of thing that such a whole holds. An empty part of that sort is refused. */
export function suits(kind: ContentKind, part: unknown): boolean {
  if (kind === 'items') return true
  if (!(kind === 'text' ? piecesOf(part).every(isText) : isEntries(part))) return false
  if (kind === 'text' ? !piecesOf(part).includes('') : keysOf(part).length > 0) return true
  throw misuse(
    `everything contains an empty ${kind === 'text' ? 'string' : 'object'}. Name what to look for.`,
  )
}

export function hasText(whole: string, piece: string | RegExp, rules: Rules): boolean {
  if (typeof piece !== 'string') return matchesText(whole, piece, rules)
  return normalized(whole, rules).includes(normalized(piece, rules) || piece)
}

export function itemScope(scope: Scope): Scope {
  const child = scope.item()
  if (child) return child
  throw misuse('the paths leave nothing of the items to compare. Name a field of theirs, not a position.')
}

export function comparedKeys(part: unknown, scope: Scope): unknown[] {
  const keys = keysOf(part).filter((key) => scope.key(key))
  if (keys.length === 0) throw misuse('the paths leave no entry to look for. Keep at least one.')
  return keys
}

/** A lens sees the items of a collection in another way than it sees a subject. */
function scopeOfSearch(scope: Scope): Scope {
  const lens = lensOf(scope)
  return lens ? scope.through(lens.forSearch()) : scope
}

/** A name that headers or a form repeat is searched in each of its values. */
function entryReader(walk: Walk, part: Fields, scope: Scope): (whole: unknown, key: unknown) => unknown {
  return keyReaderFor(scope, (whole, key) => {
    const [value, wanted] = [readKey(whole, key), part[key as PropertyKey]]
    if (!isNamed(whole) || !Array.isArray(value) || sortSoughtBy(wanted) !== 'text') return value
    return value.find((one) => walk.trial(one, wanted, scope.key(key) ?? scope)) ?? value
  })
}

function hasItems(walk: Walk, whole: unknown, part: unknown, scope: Scope, trail: Trail): boolean {
  const items = membersOf(whole) as unknown[]
  const pieces = piecesOf(part)
  const child = scopeOfSearch(itemScope(scope))
  if (pieces[0] !== part && items.some((item) => isObject(item) && walk.trial(item, part, child))) return true
  return compareItems(walk, items, pieces, child, trail, 'some')
}

function hasEntries(walk: Walk, whole: unknown, part: unknown, scope: Scope, trail: Trail): boolean {
  comparedKeys(part, scope)
  if (isPlain(part)) return compareProperties(walk, whole, part, scope, trail, entryReader(walk, part, scope))
  const entries = entriesOf(whole) ?? new Map(keysOf(whole).map((key) => [key, readKey(whole, key)]))
  return compareMaps(walk, entries, entriesOf(part) as ReadonlyMap<unknown, unknown>, scope, trail, 'some')
}

export function searchFor(kind: ContentKind, part: unknown): Matcher {
  return structuralMatcher(
    'containing',
    [part],
    (walk, whole, scope, trail) => {
      if (kind === 'items') return hasItems(walk, whole, part, scope, trail)
      if (kind === 'entries') return hasEntries(walk, whole, part, scope, trail)
      return walk.every(piecesOf(part) as (string | RegExp)[], (piece) => {
        return (
          hasText(whole as string, piece, scope.rules) ||
          walk.differ({ absentFrom: whole as string }, MISSING, piece, scope, trail)
        )
      })
    },
    { seeks: kind === 'text' ? kind : undefined },
  )
}

export function unsuitablePart(kind: ContentKind, part: unknown): string {
  const wanted =
    kind === 'text' ? 'text or a regex' : 'an object or map of entries (for keys, use assertFields)'
  return `for this subject, the part must be ${wanted}, but is ${describe(part)}.`
}

/** Why `part` could not be found in a whole of this kind, whatever it held. */
export function blindnessOfSearch(whole: unknown, part: unknown): string | undefined {
  if (Object(whole) !== whole && typeof whole !== 'string' && !isNothing(whole))
    return `nothing can be found in ${describe(whole)}. Check the kind of the value first.`
  const [kind] = contentKindsOf(whole, part)
  if (kind === 'items') {
    const seeksRun =
      kindOf(whole) === 'typedArray' &&
      piecesOf(part).some((piece) => isText(piece) || ArrayBuffer.isView(piece))
    return seeksRun
      ? 'bytes are searched one number at a time, so no text or run of bytes could be found. Decode them first, or use hasSlice.'
      : undefined
  }
  return (
    unreadability(whole, kind ? keysOf(part) : []) ??
    (kind && !suits(kind, part) ? unsuitablePart(kind, part) : undefined)
  )
}

/** Matches a whole that has all of `part`. */
export function containment(part: unknown): Matcher {
  const matcher: Matcher = structuralMatcher(
    'containing',
    [part],
    (walk, whole, scope, trail) => {
      const [kind, other] = contentKindsOf(whole, part)
      if (!kind || !suits(kind, part)) return walk.differ('value', whole, matcher, scope, trail)
      if (other && walk.trial(whole, searchFor(other, part), scope)) return true
      return askMatcher(walk, whole, searchFor(kind, part), scope, trail)
    },
    {
      blindTo: (whole) => blindnessOfSearch(whole, part),
      seeks: piecesOf(part).every(isText) ? 'text' : 'structure',
      describesMessage: piecesOf(part).every(isText),
    },
  )
  return matcher
}
