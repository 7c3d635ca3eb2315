import { MISSING, type Trail } from './findings.js'
import { type Fields, hasOwnKey, ownKeys, readProperty } from './keys.js'
import type { Scope } from './scope.js'
import type { Walk } from './walk.js'

/** Compares own enumerable keys, in any order. */
export function compareFields(
  walk: Walk,
  actual: Fields,
  expected: Fields,
  scope: Scope,
  trail: Trail,
): boolean {
  const keys = ownKeys(expected)
  const actualKeys = ownKeys(actual)
  walk.work += keys.length
  let same = true
  let shared = 0
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index] as string
    const isShared = actualKeys[index] === key || hasOwnKey(actual, key)
    if (isShared) shared++
    const child = scope.key(key)
    if (child === undefined || walk.step(isShared ? actual[key] : MISSING, expected[key], child, trail, key))
      continue
    if (!walk.explaining) return false
    same = false
  }
  if (shared === actualKeys.length || scope.rules.partial) return same
  const surplus = actualKeys.filter((key) => !hasOwnKey(expected, key))
  return (
    walk.every(surplus, (key) => {
      const child = scope.key(key)
      return !child || walk.step(actual[key], MISSING, child, trail, key)
    }) && same
  )
}

/** Compares just the keys of `expected` with what `read` finds in `actual`, whatever its class. */
export function compareProperties(
  walk: Walk,
  actual: unknown,
  expected: Fields,
  scope: Scope,
  trail: Trail,
  read: (holder: unknown, key: PropertyKey) => unknown = readProperty,
): boolean {
  return walk.every(ownKeys(expected), (key) => {
    const child = scope.key(key)
    return !child || walk.step(read(actual, key), expected[key], child, trail, key)
  })
}
