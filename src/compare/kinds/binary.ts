import type { Scope } from '../../rules/scope.js'
import type { Trail } from '../../rules/trail.js'
import { extend } from '../../rules/trail.js'
import { bytesOf } from '../../values/reader.js'
import type { Walk } from '../walk/walk.js'
import { compareInAnyOrder, compareInOrder } from './lists.js'

type Elements = ArrayBufferView & ArrayLike<number | bigint>

const SHORT = 64

/** For long arrays, Node's native comparison, where there is one. A "no" is not final: NaN has many spellings, and zero two. */
function haveSameBytes(actual: Elements, expected: Elements): boolean {
  const { length } = expected
  if (length <= SHORT) {
    if (actual.length !== length) return false
    for (let index = 0; index < length; index++) if (actual[index] !== expected[index]) return false
    return true
  }
  const { Buffer } = globalThis as { Buffer?: { compare?(one: Uint8Array, other: Uint8Array): number } }
  return Buffer?.compare?.(bytesOf(actual), bytesOf(expected)) === 0
}

/** Compares two typed arrays of one class. */
export function compareElements(
  walk: Walk,
  actual: Elements,
  expected: Elements,
  scope: Scope,
  trail: Trail,
): boolean {
  walk.work += expected.length
  if (scope.trustsIdentity && haveSameBytes(actual, expected)) return true
  // Bytes in another order are other bytes, so 'deep' leaves them alone.
  const isOrderFree = expected.byteLength === expected.length ? scope.orderFreeByName : scope.orderFree
  if (isOrderFree) return compareInAnyOrder(walk, Array.from(actual), Array.from(expected), scope, trail)
  if (scope.positional) return compareInOrder(walk, Array.from(actual), Array.from(expected), scope, trail)
  const child = scope.item()
  if (!child) return true
  let same = actual.length === expected.length
  if (!same) walk.differ('value', actual.length, expected.length, scope, extend(trail, 'length'))
  const shorter = Math.min(actual.length, expected.length)
  for (let index = 0; index < shorter && (same || walk.explaining); index++) {
    if (actual[index] === expected[index] && child.trustsIdentity) continue
    same = walk.step(actual[index], expected[index], child, trail, index) && same
  }
  return same
}
