import { tagOf } from '../../language/reflection.js'
import type { Scope } from '../../rules/scope.js'
import { scopeOfField } from '../../rules/scoped-reading.js'
import type { Trail } from '../../rules/trail.js'
import { extend } from '../../rules/trail.js'
import { kindOf } from '../../values/classes.js'
import { type Fields, hasOwnKey, ownKeys } from '../../values/keys.js'
import { MISSING } from '../../values/missing.js'
import type { Reading } from '../../values/reading.js'
import type { Walk } from '../walk/walk.js'

/** Up to this many, reading by key costs less than listing the values. */
const FEW_KEYS = 4

export function hasSymbols(holder: object): boolean {
  return Object.getOwnPropertySymbols(holder).length > 0
}

/** Whether an object has just these keys, as its own and in this order. */
export function hasLayout(holder: Fields, keys: readonly string[]): boolean {
  let index = 0
  for (const key in holder) {
    // biome-ignore lint/suspicious/noPrototypeBuiltins: engines know this form inside `for…in`, and skip the call
    if (key !== keys[index++] || !Object.prototype.hasOwnProperty.call(holder, key)) return false
  }
  return index === keys.length && !hasSymbols(holder)
}

export function haveOneLayout(actual: Fields, expected: Fields, keys: readonly string[]): boolean {
  const actualKeys = Object.keys(actual)
  if (actualKeys.length !== keys.length) return false
  for (let index = 0; index < keys.length; index++) if (actualKeys[index] !== keys[index]) return false
  return !hasSymbols(actual) && !hasSymbols(expected)
}

/** Plain `===`, but with the types known the engine compares in line instead of calling out. */
export function isSameTextOrNumber(one: unknown, other: unknown): boolean {
  if (typeof other === 'string') return typeof one === 'string' && one === other
  return typeof other === 'number' && typeof one === 'number' && one === other
}

/** Compares own enumerable keys, in any order. Most of the time of a passing check is spent here. */
export function compareFields(
  walk: Walk,
  actual: Fields,
  expected: Fields,
  scope: Scope,
  trail: Trail,
  aliases?: Reading['aliases'],
): boolean {
  const keys = Object.keys(actual)
  if (aliases !== undefined || !hasLayout(expected, keys) || hasSymbols(actual))
    return compareByKey(walk, actual, expected, scope, trail, aliases)
  // A key that is skipped must not be read: it may be a getter that throws.
  if (scope.skipsKeys) return compareSharedKeys(walk, actual, expected, keys, scope, trail)
  // Once an engine has seen many shapes, reading by key is slow, unless that is done inside `for…in`.
  const values = keys.length > FEW_KEYS ? Object.values(actual) : undefined
  const { trustsIdentity } = scope
  walk.work += keys.length
  let same = true
  let index = 0
  for (const key in expected) {
    const got = values ? values[index++] : actual[key]
    const wanted = expected[key]
    if (trustsIdentity && isSameTextOrNumber(got, wanted)) continue
    if (walk.step(got, wanted, scope.key(key), trail, key)) continue
    if (!walk.explaining) return false
    same = false
  }
  return same
}

/** As `compareFields`, for objects with no prototype, whose values engines are slow to list. */
export function compareFieldsByName(
  walk: Walk,
  actual: Fields,
  expected: Fields,
  scope: Scope,
  trail: Trail,
): boolean {
  const keys = Object.keys(expected)
  return haveOneLayout(actual, expected, keys)
    ? compareSharedKeys(walk, actual, expected, keys, scope, trail)
    : compareByKey(walk, actual, expected, scope, trail, undefined)
}

export function compareSharedKeys(
  walk: Walk,
  actual: Fields,
  expected: Fields,
  keys: readonly string[],
  scope: Scope,
  trail: Trail,
): boolean {
  walk.work += keys.length
  let same = true
  for (const key of keys) {
    const child = scope.key(key)
    if (!child) continue
    const got = actual[key]
    const wanted = expected[key]
    if (
      (child.trustsIdentity && isSameTextOrNumber(got, wanted)) ||
      walk.step(got, wanted, child, trail, key)
    )
      continue
    if (!walk.explaining) return false
    same = false
  }
  return same
}

function compareByKey(
  walk: Walk,
  actual: Fields,
  expected: Fields,
  scope: Scope,
  trail: Trail,
  aliases: Reading['aliases'],
): boolean {
  const scopeOf = (key: unknown): Scope | undefined => scopeOfField(scope, key, aliases)
  // `arguments` and the like have the prototype of a literal, and end up here for their symbols.
  if (tagOf(actual) !== tagOf(expected)) return walk.differ('class', actual, expected, scope, trail)
  const keys = ownKeys(expected)
  const actualKeys = ownKeys(actual)
  walk.work += keys.length
  let same = true
  let shared = 0
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index] as string
    const isShared = actualKeys[index] === key || hasOwnKey(actual, key)
    if (isShared) shared++
    const child = scopeOf(key)
    if (!child || walk.step(isShared ? actual[key] : MISSING, expected[key], child, trail, key)) continue
    if (!walk.explaining) return false
    same = false
  }
  if (shared === actualKeys.length || scope.rules.partial) return same
  const surplus = actualKeys.filter((key) => !hasOwnKey(expected, key) && scopeOf(key))
  return walk.every(surplus, (key) => walk.step(actual[key], MISSING, scopeOf(key), trail, key)) && same
}

/** Whether a failure at a key has to show the object too: one that lacks the key, or an element, which a key does not name. */
export function needsHolder(holder: unknown, got: unknown): boolean {
  return got === MISSING || kindOf(holder) === 'node'
}

/** Compares just the keys of `expected` with what `read` finds in `actual`, whatever its class. */
export function compareProperties(
  walk: Walk,
  actual: unknown,
  expected: Fields,
  scope: Scope,
  trail: Trail,
  read: (holder: unknown, key: PropertyKey) => unknown,
): boolean {
  return walk.every(ownKeys(expected), (key) => {
    const child = scope.key(key)
    if (!child) return true
    const got = read(actual, key)
    if (!walk.explaining || !needsHolder(actual, got)) return walk.step(got, expected[key], child, trail, key)
    return walk.pair(got, expected[key], child, { ...extend(trail, key), holder: { value: actual, scope } })
  })
}
