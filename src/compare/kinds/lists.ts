import { misuse } from '../../errors/claim.js'
import { isPosition } from '../../rules/path-text.js'
import type { Scope } from '../../rules/scope.js'
import type { Trail } from '../../rules/trail.js'
import { extend } from '../../rules/trail.js'
import { isIndex, itemAt } from '../../values/keys.js'
import { itemsOf } from '../../values/lookups.js'
import { MISSING } from '../../values/missing.js'
import { align, reportEdits, reportLoneItem } from '../alignment/align.js'
import { checkItemCount, compareItems } from '../order-free/compare-items.js'
import type { Walk } from '../walk/walk.js'
import { comparePlainItems, startsWithLiteral } from './plain-data.js'

type List = readonly unknown[]

/** A list this long that starts with holes is read by its keys: its length may be billions. */
const SPARSE_LENGTH = 100_000

function hasHole(list: List): boolean {
  return list.length <= SPARSE_LENGTH && Array.from(list).some((_, index) => !(index in list))
}

export function compareLists(walk: Walk, actual: List, expected: List, scope: Scope, trail: Trail): boolean {
  return (scope.orderFree ? compareInAnyOrder : compareInOrder)(walk, actual, expected, scope, trail)
}

export function compareInOrder(
  walk: Walk,
  actual: List,
  expected: List,
  scope: Scope,
  trail: Trail,
): boolean {
  const { length } = expected
  if (actual.length !== length) return compareUneven(walk, actual, expected, scope, trail)
  if (
    walk.spareWork > 0 &&
    length > 1 &&
    isAlignable(actual, expected, scope) &&
    !hasHole(actual) &&
    !hasHole(expected)
  )
    return explainAligned(walk, actual, expected, scope, trail)
  walk.work += length
  const startsPlain =
    scope.exact && walk.takesShortcuts && walk.isShallow && startsWithLiteral(actual, expected)
  let same = true
  for (let index = 0; index < length; index++) {
    let got = actual[index]
    let wanted = expected[index]
    if (got === wanted && got !== undefined && scope.trustsIdentity) continue
    if (got === undefined || wanted === undefined) {
      got = itemAt(actual, index)
      wanted = itemAt(expected, index)
      if (length > SPARSE_LENGTH && (got === MISSING || wanted === MISSING)) {
        return (
          comparePositions(walk, actual, expected, filledFrom(index, actual, expected), scope, trail) && same
        )
      }
      const own = walk.explaining && (got === MISSING || wanted === MISSING) && scope.item(index, length)
      if (own && !walk.trial(got, wanted, own)) {
        same = walk.differ('hole', got, wanted, own, extend(trail, index))
        continue
      }
    }
    if (
      startsPlain
        ? comparePlainItems(walk, got, wanted, scope)
        : walk.step(got, wanted, scope.item(index, length), trail, index)
    )
      continue
    if (!walk.explaining) return false
    same = false
  }
  return same
}

export function compareInAnyOrder(
  walk: Walk,
  actual: List,
  expected: List,
  scope: Scope,
  trail: Trail,
): boolean {
  if (scope.positional) {
    throw misuse(
      'a path names a position in a list whose order is ignored. Leave the position out, or use `*`.',
    )
  }
  checkItemCount(Math.max(actual.length, expected.length))
  return compareItems(walk, itemsOf(actual) as List, itemsOf(expected) as List, scope.item(), trail, 'all')
}

function filledFrom(start: number, actual: List, expected: List): number[] {
  const keys = new Set([...Object.keys(actual), ...Object.keys(expected)])
  return [...keys]
    .filter(isIndex)
    .map(Number)
    .filter((index) => index >= start)
}

function* range(start: number, end: number): Generator<number> {
  for (let index = start; index < end; index++) yield index
}

function comparePositions(
  walk: Walk,
  actual: List,
  expected: List,
  positions: Iterable<number>,
  scope: Scope,
  trail: Trail,
): boolean {
  return walk.every(positions, (index) => {
    const child = scope.item(index, actual.length === expected.length ? actual.length : undefined)
    const [got, wanted] = [itemAt(actual, index), itemAt(expected, index)]
    const isSurplus = index >= actual.length || index >= expected.length
    if (!child || !isSurplus || child.searching) return walk.step(got, wanted, child, trail, index)
    return reportLoneItem(walk, got, wanted, index < actual.length, child, extend(trail, index))
  })
}

function areSparse(actual: List, expected: List): boolean {
  return (
    Math.max(actual.length, expected.length) > SPARSE_LENGTH &&
    (actual.includes(undefined) || expected.includes(undefined))
  )
}

/** Where a path names positions, or only searches, an item is not the same thing at another place. */
function isMovable(scope: Scope): boolean {
  return scope.item()?.searching === false && !scope.positional
}

function isAlignable(actual: List, expected: List, scope: Scope): boolean {
  return isMovable(scope) && !areSparse(actual, expected)
}

/** Where `only` counts from the end, each of two lists is counted from its own. */
function compareEnds(walk: Walk, actual: List, expected: List, scope: Scope, trail: Trail): boolean {
  const offsets = scope.selected
    .filter(isPosition)
    .map(Number)
    .filter((offset) => offset < 0)
  return walk.every(offsets, (offset) => {
    const [got, wanted] = [actual.length + offset, expected.length + offset]
    return walk.step(
      itemAt(actual, got),
      itemAt(expected, wanted),
      scope.item(got, actual.length),
      trail,
      got < 0 ? offset : got,
    )
  })
}

function compareUneven(walk: Walk, actual: List, expected: List, scope: Scope, trail: Trail): boolean {
  // Here the surplus items may be ones that are not compared.
  if (!isMovable(scope)) {
    const positions = range(0, Math.max(actual.length, expected.length))
    return (
      comparePositions(walk, actual, expected, positions, scope, trail) &&
      compareEnds(walk, actual, expected, scope, trail)
    )
  }
  if (!walk.explaining) return false
  if (areSparse(actual, expected))
    return walk.differ('value', actual.length, expected.length, scope, extend(trail, 'length'))
  return explainAligned(walk, actual, expected, scope, trail)
}

function explainAligned(walk: Walk, actual: List, expected: List, scope: Scope, trail: Trail): boolean {
  const alignment = align(walk, actual, expected, scope.item() as Scope, trail)
  const { head, tail, edits } = alignment
  if (edits) return reportEdits(walk, actual, expected, alignment, scope, trail)
  const withoutTail = (list: List): List =>
    actual.length === expected.length ? list : Array.prototype.slice.call(list, 0, list.length - tail)
  const end = Math.max(actual.length, expected.length) - tail
  return comparePositions(walk, withoutTail(actual), withoutTail(expected), range(head, end), scope, trail)
}
