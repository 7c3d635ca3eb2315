import { misuse } from '../../errors/claim.js'
import type { Scope } from '../../rules/scope.js'
import { itemsOf } from '../../values/holdings.js'
import { isIndex, itemAt } from '../../values/keys.js'
import { MISSING } from '../../values/missing.js'
import { extend, type Trail } from '../findings.js'
import { checkItemCount, compareItems } from '../order-free/compare-items.js'
import type { Walk } from '../walk/walk.js'

type List = readonly unknown[]

/** A list this long that starts with holes is read by its keys: its length may be billions. */
const SPARSE_LENGTH = 100_000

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
  walk.work += length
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
    }
    if (walk.step(got, wanted, scope.item(index), trail, index)) continue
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
    const child = scope.item(index)
    const [got, wanted] = [itemAt(actual, index), itemAt(expected, index)]
    const isSurplus = index >= actual.length || index >= expected.length
    if (!child || !isSurplus || child.searching) return walk.step(got, wanted, child, trail, index)
    return walk.differ('value', got, wanted, child, extend(trail, index))
  })
}

function compareUneven(walk: Walk, actual: List, expected: List, scope: Scope, trail: Trail): boolean {
  const child = scope.item()
  const longer = Math.max(actual.length, expected.length)
  // Here the surplus items may be ones that are not compared.
  if (!child || child.searching || scope.positional) {
    return comparePositions(walk, actual, expected, range(0, longer), scope, trail)
  }
  if (!walk.explaining) return false
  if (longer > SPARSE_LENGTH && (actual.includes(undefined) || expected.includes(undefined))) {
    return walk.differ('value', actual.length, expected.length, scope, extend(trail, 'length'))
  }
  // Set aside what agrees at both ends, so that one inserted item is one difference.
  const shorter = Math.min(actual.length, expected.length)
  const agrees = (got: number, wanted: number): boolean =>
    walk.trial(itemAt(actual, got), itemAt(expected, wanted), child)
  let head = 0
  while (head < shorter && agrees(head, head)) head++
  let tail = 0
  while (head + tail < shorter && agrees(actual.length - 1 - tail, expected.length - 1 - tail)) tail++
  const withoutTail = (list: List): List => Array.prototype.slice.call(list, 0, list.length - tail)
  comparePositions(walk, withoutTail(actual), withoutTail(expected), range(head, longer - tail), scope, trail)
  return false
}
