import { misuse } from '../errors/claim.js'
import { allowedTries, tooAmbiguous } from '../errors/limits.js'
import { refusePromise } from '../errors/unawaited.js'
import { normalized, type Rules } from '../rules/rules.js'
import type { Scope } from '../rules/scope.js'
import { isPlain, isRegExp, isSet, kindOf } from '../values/classes.js'
import { isObject } from '../values/keys.js'
import { entriesOf, itemsOf, keysOf, membersOf, readKey } from '../values/lookups.js'
import { isMatcher } from '../values/marks/matchers.js'
import { MISSING } from '../values/missing.js'
import { readingWithoutView } from '../values/reader.js'
import { type Matcher, structuralMatcher } from './create-matcher.js'
import type { Trail } from './findings.js'
import { agree } from './judge.js'
import { compareProperties } from './kinds/fields.js'
import { matchesText } from './kinds/leaves.js'
import { compareMaps } from './kinds/maps.js'
import { askMatcher, type MatcherDefinition } from './matcher-protocol.js'
import { findCandidates } from './order-free/candidates.js'
import { compareItems } from './order-free/compare-items.js'
import type { Walk } from './walk/walk.js'

/** A list or set stands for its items; anything else is one item. */
export function piecesOf(part: unknown): readonly unknown[] {
  return Array.isArray(part) || isSet(part) ? (itemsOf(part) as unknown[]) : [part]
}

export function isText(piece: unknown): piece is string | RegExp {
  return typeof piece === 'string' || isRegExp(piece)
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
    return Symbol.iterator in whole && readingWithoutView(whole).kind === 'opaque' ? [] : ['entries']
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

function comparedKeys(part: unknown, scope: Scope): unknown[] {
  const keys = keysOf(part).filter((key) => scope.key(key))
  if (keys.length === 0) throw misuse('the paths leave no entry to look for. Keep at least one.')
  return keys
}

function hasItems(walk: Walk, whole: unknown, part: unknown, scope: Scope, trail: Trail): boolean {
  const items = membersOf(whole) as unknown[]
  const child = itemScope(scope)
  const pieces = piecesOf(part)
  if (pieces[0] !== part && items.some((item) => isObject(item) && walk.trial(item, part, child))) return true
  return compareItems(walk, items, pieces, child, trail, 'some')
}

function hasEntries(walk: Walk, whole: unknown, part: unknown, scope: Scope, trail: Trail): boolean {
  comparedKeys(part, scope)
  if (isPlain(part)) return compareProperties(walk, whole, part, scope, trail, readKey)
  const entries = entriesOf(whole) ?? new Map(keysOf(whole).map((key) => [key, readKey(whole, key)]))
  return compareMaps(walk, entries, entriesOf(part) as ReadonlyMap<unknown, unknown>, scope, trail, 'some')
}

function search(kind: ContentKind, part: unknown): Matcher {
  return structuralMatcher('containing', [part], (walk, whole, scope, trail) => {
    if (kind === 'items') return hasItems(walk, whole, part, scope, trail)
    if (kind === 'entries') return hasEntries(walk, whole, part, scope, trail)
    return walk.every(piecesOf(part) as (string | RegExp)[], (piece) => {
      return (
        hasText(whole as string, piece, scope.rules) ||
        walk.differ({ absentFrom: whole as string }, MISSING, piece, scope, trail)
      )
    })
  })
}

/** Matches a whole that has all of `part`. */
export function containment(part: unknown, doubt?: MatcherDefinition['doubt']): Matcher {
  const matcher: Matcher = structuralMatcher(
    'containing',
    [part],
    (walk, whole, scope, trail) => {
      const [kind, other] = contentKindsOf(whole, part)
      if (!kind || !suits(kind, part)) return walk.differ('value', whole, matcher, scope, trail)
      if (other && walk.trial(whole, search(other, part), scope)) return true
      return askMatcher(walk, whole, search(kind, part), scope, trail)
    },
    { doubt },
  )
  return matcher
}

export function sharedItem(items: readonly unknown[], part: unknown, scope: Scope): unknown[] {
  const pieces = piecesOf(part)[0] === part ? [part] : [...piecesOf(part), part]
  const { pool, windows, forced, size } = findCandidates(items, pieces, scope)
  let triesLeft = allowedTries(size, items.length + pieces.length)
  const isShared = (item: number, piece: number): boolean => {
    if (triesLeft-- <= 0) throw tooAmbiguous()
    return agree(items[item], pieces[piece], scope)
  }
  const single = forced.find((pair) => isShared(...pair))
  if (single) return [items[single[0]]]
  for (const { expected, from, to } of windows) {
    for (let at = from; at < to; at++)
      if (isShared(pool[at] as number, expected)) return [items[pool[at] as number]]
  }
  return []
}

/** A list of the first piece of `part` that `whole` has, or an empty one. */
export function sharedPiece(whole: unknown, part: unknown, scope: Scope): unknown[] {
  const entry = (key: unknown): unknown =>
    isPlain(part) ? { [key as PropertyKey]: readKey(part, key) } : new Map([[key, readKey(part, key)]])
  const found = contentKindsOf(whole, part).flatMap((kind) => {
    if (kind === 'items') return sharedItem(membersOf(whole) as unknown[], part, itemScope(scope))
    const pieces = kind === 'text' ? piecesOf(part) : comparedKeys(part, scope).map(entry)
    return pieces.filter((piece) => agree(whole, search(kind, piece), scope))
  })
  return found.slice(0, 1)
}
