import { misuse } from '../../errors/claim.js'
import type { Scope } from '../../rules/scope.js'
import { isPlain } from '../../values/classes.js'
import { membersOf, readKey } from '../../values/lookups.js'
import type { ContentKind } from '../containment.js'
import {
  blindnessOfSearch,
  comparedKeys,
  contentKindsOf,
  itemScope,
  piecesOf,
  searchFor,
} from '../containment.js'
import { agree } from '../judge.js'
import { candidatePairs } from '../order-free/candidates.js'
import { lookAgain } from './second-look.js'

/** A list may be sought as its items, or as one item. */
function itemsSought(part: unknown): readonly unknown[] {
  return piecesOf(part)[0] === part ? [part] : [...piecesOf(part), part]
}

function sharedItem(items: readonly unknown[], part: unknown, scope: Scope): unknown[] {
  const pieces = itemsSought(part)
  for (const [item, piece] of candidatePairs(items, pieces, scope))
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

/** The second look for a `part` of which `whole` has no piece. */
export function lookAgainForPieces(whole: unknown, part: unknown, scope: Scope): void {
  const blindness = blindnessOfSearch(whole, part)
  if (blindness) throw misuse(blindness)
  for (const kind of contentKindsOf(whole, part)) {
    // A function that takes nothing is no predicate, but a listener or the like.
    const sought =
      kind === 'items'
        ? itemsSought(part).filter((piece) => typeof piece !== 'function' || piece.length > 0)
        : piecesSought(kind, part, scope).map((piece) => searchFor(kind, piece))
    lookAgain(
      kind === 'items'
        ? { values: membersOf(whole) as unknown[], sought, scope: itemScope(scope) }
        : { values: [whole], sought, scope },
    )
  }
}
