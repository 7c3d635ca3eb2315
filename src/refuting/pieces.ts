import { requireReadable } from '../compare/blindness.js'
import type { ContentKind } from '../compare/containment.js'
import {
  blindnessOfSearch,
  comparedKeys,
  contentKindsOf,
  hasText,
  itemScope,
  piecesOf,
  searchFor,
} from '../compare/containment.js'
import { agree } from '../compare/judge.js'
import { candidatePairs } from '../compare/order-free/candidates.js'
import { misuse } from '../errors/claim.js'
import { warnOf } from '../errors/warnings.js'
import type { Scope } from '../rules/scope.js'
import { isConstructor, isPlain, isText, kindOf } from '../values/classes.js'
import { hasColour, textBehind } from '../values/encodings.js'
import { keysOf, membersOf, readKey } from '../values/lookups.js'
import { doubtOf, doubtOfUncalledMaker } from './second-look.js'

const FEW_PIECES = 8

/** A list may be sought as its items, or as one item. */
function itemsSought(part: unknown): readonly unknown[] {
  return piecesOf(part)[0] === part ? [part] : [...piecesOf(part), part]
}

const isPrimitive = (value: unknown): boolean => Object(value) !== value

function sharedItem(items: readonly unknown[], part: unknown, scope: Scope): unknown[] {
  const sought = itemsSought(part)
  // Under no rule, a primitive equals only itself.
  const direct = scope.exact ? sought.filter(isPrimitive) : []
  const all = direct.length > FEW_PIECES ? new Set(items) : undefined
  const found = direct.filter((piece) => (all ? all.has(piece) : items.includes(piece)))
  if (found.length > 0) return found
  const pieces = scope.exact ? sought.filter((piece) => !isPrimitive(piece)) : sought
  for (const [item, piece] of pieces.length > 0 ? candidatePairs(items, pieces, scope) : [])
    if (agree(items[item], pieces[piece], scope)) return [items[item]]
  return []
}

/** The texts or the single entries of `part`. */
function piecesSought(kind: ContentKind, part: unknown, scope: Scope): readonly unknown[] {
  const entry = (key: unknown): unknown =>
    isPlain(part) ? { [key as PropertyKey]: readKey(part, key) } : new Map([[key, readKey(part, key)]])
  return kind === 'text' ? piecesOf(part) : comparedKeys(part, scope).map(entry)
}

/** A list of the first piece of `part` that `whole` has, or an empty one. */
export function sharedPiece(whole: unknown, part: unknown, scope: Scope): unknown[] {
  const found = contentKindsOf(whole, part).flatMap((kind) =>
    kind === 'items'
      ? sharedItem(membersOf(whole) as unknown[], part, itemScope(scope))
      : piecesSought(kind, part, scope).filter((piece) => agree(whole, searchFor(kind, piece), scope)),
  )
  return found.slice(0, 1)
}

/** Refuses a `whole` in which nothing like `part` could be found. */
export function requireSearchable(whole: unknown, part: unknown): void {
  const blindness = blindnessOfSearch(whole, part)
  if (blindness && contentKindsOf(whole, part)[0] === 'items') throw misuse(blindness)
  if (blindness) requireReadable(whole, keysOf(part))
}

function doubtOfTextInNode(whole: unknown, part: unknown, { rules }: Scope): string | undefined {
  const text = kindOf(whole) === 'node' ? textBehind(whole) : undefined
  return text && piecesOf(part).some((piece) => isText(piece) && hasText(text, piece, rules))
    ? 'the items of this DOM node were searched, and what is sought is in its text. Search its `textContent`.'
    : undefined
}

function doubtOfPieces(kind: ContentKind, whole: unknown, part: unknown, scope: Scope): string | undefined {
  if (kind !== 'items')
    return doubtOf({
      values: [whole],
      sought: piecesSought(kind, part, scope).map((piece) => searchFor(kind, piece)),
      scope,
    })
  // A function that takes nothing is no predicate, but a listener or the like.
  const sought = itemsSought(part).filter(
    (piece) => typeof piece !== 'function' || piece.length > 0 || isConstructor(piece),
  )
  const items = membersOf(whole) as unknown[]
  // No allowance lets one primitive be taken for another, but that for colour codes.
  const values = sought.every(isPrimitive)
    ? items.filter((item) => (typeof item === 'string' ? hasColour(item) : typeof item === 'object'))
    : items
  return doubtOf({ values, sought, scope: itemScope(scope) })
}

/** The second look for a `part` of which `whole` has no piece. */
export function lookAgainForPieces(whole: unknown, part: unknown, scope: Scope): void {
  warnOf(
    () =>
      doubtOfUncalledMaker([part]) ??
      doubtOfTextInNode(whole, part, scope) ??
      contentKindsOf(whole, part)
        .map((kind) => doubtOfPieces(kind, whole, part, scope))
        .find(Boolean),
  )
}
