import type { Scope } from '../../rules/scope.js'
import type { Trail } from '../../rules/trail.js'
import { extend } from '../../rules/trail.js'
import { itemAt } from '../../values/keys.js'
import { MISSING } from '../../values/missing.js'
import type { Walk } from '../walk/walk.js'
import { beatsPositions, type Edit, editsFrom, MAX_LISTED_MOVES } from './edits.js'
import { linkEqualItems } from './equal-items.js'
import type { Link } from './links.js'

/** Tries that a list may take for each of its items. */
const TRIES_PER_ITEM = 12
/** Each level looks again at all below it, so from here down even the ends of a list are paid for. */
const FREE_LEVELS = 16

/** Where two lists differ: all but the items that agree at their start and at their end. */
export interface Alignment {
  readonly head: number
  readonly tail: number
  /** Counted from `head`. Without them, the items are best explained by position. */
  readonly edits: readonly Edit[] | undefined
}

function middleOf(list: readonly unknown[], head: number, tail: number): unknown[] {
  const middle: unknown[] = []
  for (let index = head; index < list.length - tail; index++) middle.push(itemAt(list, index))
  return middle
}

function editsWithin(walk: Walk, actual: unknown[], expected: unknown[], scope: Scope): Edit[] | undefined {
  let triesLeft = TRIES_PER_ITEM * (actual.length + expected.length) + 200
  const fits = (got: number, wanted: number): boolean => {
    if (triesLeft-- <= 0 || walk.spareWork <= 0) return false
    const before = walk.work
    const same = walk.trial(actual[got], expected[wanted], scope)
    // A small miss is covered by the count of tries.
    if (!same) walk.spareWork -= Math.max(0, walk.work - before - 32)
    return same
  }
  const stretches = { actual, expected, scope, fits }
  const equal = linkEqualItems(stretches)
  if (!equal || triesLeft <= 0 || walk.spareWork <= 0) return undefined
  const edits = editsFrom(stretches, equal)
  if (actual.length !== expected.length) return edits
  if (equal.length === actual.length) walk.remark('same items')
  return beatsPositions(stretches, equal, edits) ? edits : undefined
}

/** Aligns two lists for an explanation. `scope` is that of an item. */
export function align(
  walk: Walk,
  actual: readonly unknown[],
  expected: readonly unknown[],
  scope: Scope,
  trail: Trail,
): Alignment {
  const before = walk.work
  const shorter = Math.min(actual.length, expected.length)
  const agrees = (got: number, wanted: number): boolean =>
    walk.trial(itemAt(actual, got), itemAt(expected, wanted), scope)
  let head = 0
  while (head < shorter && agrees(head, head)) head++
  let tail = 0
  while (head + tail < shorter && agrees(actual.length - 1 - tail, expected.length - 1 - tail)) tail++
  if ((trail?.length ?? 0) > FREE_LEVELS) walk.spareWork -= walk.work - before
  const isOneItem = actual.length === expected.length && head + tail + 1 >= shorter
  if (isOneItem || walk.spareWork <= 0) return { head, tail, edits: undefined }
  walk.remark('aligned')
  return {
    head,
    tail,
    edits: editsWithin(walk, middleOf(actual, head, tail), middleOf(expected, head, tail), scope),
  }
}

/** Reports an item that only one list has, which may be a hole. */
export function reportLoneItem(
  walk: Walk,
  got: unknown,
  wanted: unknown,
  isSurplus: boolean,
  scope: Scope,
  trail: Trail,
): false {
  return walk.differ(
    isSurplus && got === MISSING ? { note: 'unexpected hole' } : 'value',
    got,
    wanted,
    scope,
    trail,
  )
}

/** An item is placed by its position in the actual list, and a missing one by that in the expected list. */
export function reportEdits(
  walk: Walk,
  actual: readonly unknown[],
  expected: readonly unknown[],
  { head, edits = [] }: Alignment,
  scope: Scope,
  trail: Trail,
): false {
  const child = scope.item() as Scope
  const moves = edits.filter(({ kind }) => kind === 'moved')
  const listsMoves = moves.length <= MAX_LISTED_MOVES
  if (!listsMoves) {
    const first = moves.slice(0, 3).map(({ got, wanted }): Link => [head + got, head + wanted])
    const areAll = moves.length === edits.length
    const isReversed =
      areAll &&
      moves.length === actual.length - 1 &&
      moves.every(({ got, wanted }) => got + wanted === actual.length - 1)
    walk.differ(
      { reordered: { count: moves.length, first, areAll, isReversed } },
      actual,
      expected,
      scope,
      trail,
    )
  }
  for (const edit of edits) {
    const [got, wanted] = [head + edit.got, head + edit.wanted]
    if (edit.kind === 'changed') walk.step(itemAt(actual, got), itemAt(expected, wanted), child, trail, got)
    else if (edit.kind === 'missing')
      reportLoneItem(walk, MISSING, itemAt(expected, wanted), false, child, extend(trail, wanted))
    else if (edit.kind === 'unexpected')
      reportLoneItem(walk, itemAt(actual, got), MISSING, true, child, extend(trail, got))
    else if (listsMoves)
      walk.differ(
        { movedFrom: wanted },
        itemAt(actual, got),
        itemAt(expected, wanted),
        child,
        extend(trail, got),
      )
  }
  return false
}
