import type { Scope } from '../../rules/scope.js'
import { bareKindOf } from '../../values/bare.js'
import { factsOf } from '../../values/class-facts.js'
import type { Fields } from '../../values/keys.js'
import { hasOwnKey, isObject } from '../../values/keys.js'
import { isMatcher } from '../../values/marks/matchers.js'
import { hasViews } from '../../values/views.js'

// Most lists in any order need no search: rows have an id, and numbers can be sorted.

type List = readonly unknown[]

/** Below this, the general route costs no more. */
const MIN_ITEMS = 8
const MAX_KEYS_TRIED = 8

/** Whether the rules let `value` equal no text or number but itself. */
function isExact(value: unknown, { rules, selecting }: Scope): boolean {
  if (selecting || rules.compare) return false
  if (typeof value === 'number') return !rules.tolerance
  return typeof value === 'string' && !rules.fold && rules.tolerance?.of !== 'times'
}

function isBareRecord(row: unknown): row is Fields {
  const kind = isObject(row) ? bareKindOf(row, factsOf(row)) : undefined
  return kind === 'plain' || kind === 'instance'
}

function idOf(row: unknown, key: string, scope: Scope): unknown {
  const id = isBareRecord(row) && hasOwnKey(row, key) ? row[key] : undefined
  return isExact(id, scope) ? id : undefined
}

/** For each actual row, the one expected row that it could equal, if `key` tells all rows apart. */
function partnersBy(key: string, actual: List, expected: List, scope: Scope): List | undefined {
  const byId = new Map<unknown, unknown>()
  for (const row of expected) {
    const id = idOf(row, key, scope)
    if (id === undefined || byId.has(id) || isMatcher(row)) return undefined
    byId.set(id, row)
  }
  const partners: unknown[] = []
  for (const row of actual) {
    const id = idOf(row, key, scope)
    partners.push(byId.get(id))
    if (!byId.delete(id)) return undefined
  }
  return partners
}

function byId(actual: List, expected: List, scope: Scope): readonly [List, List] | undefined {
  const [first] = expected
  for (const key of isBareRecord(first) ? Object.keys(first).slice(0, MAX_KEYS_TRIED) : []) {
    const child = scope.key(key)
    const partners = child && partnersBy(key, actual, expected, child)
    if (partners) return [actual, partners]
  }
  return undefined
}

function areNumbers(list: List): boolean {
  for (const item of list) if (typeof item !== 'number') return false
  return true
}

const sorted = (numbers: List): Float64Array => new Float64Array(numbers as number[]).sort()

/**
 * The two lists, lined up so that they agree in any order just if they agree in this one. Gives nothing
 * where that takes a search.
 */
export function linedUp(
  actual: List,
  expected: List,
  scope: Scope,
): readonly [ArrayLike<unknown>, ArrayLike<unknown>] | undefined {
  const { compare, tolerance } = scope.rules
  if (expected.length < MIN_ITEMS || actual.length !== expected.length || compare || scope.selecting)
    return undefined
  if (!areNumbers(expected)) return hasViews() ? undefined : byId(actual, expected, scope)
  const isFixedMargin = !tolerance || (tolerance.of === 'numbers' && !tolerance.isRelative)
  return isFixedMargin && areNumbers(actual) ? [sorted(actual), sorted(expected)] : undefined
}
