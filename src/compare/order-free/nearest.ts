import { normalized } from '../../rules/rules.js'
import type { Scope } from '../../rules/scope.js'
import { isObject, ownKeys } from '../../values/keys.js'
import { itemsOf } from '../../values/lookups.js'
import { isMatcher } from '../../values/marks/matchers.js'
import { readingOf } from '../../values/reader.js'
import { allFields, isAtom } from '../../values/reading.js'
import { definitionOfMatcher } from '../matcher-protocol.js'
import { Hasher, mix } from './hash.js'

const MAX_TRAITS = 48
/** A trait that more items share says little about which of them is meant. */
const MAX_HOLDERS = 24

/** Ever rougher forms of a lone value, so that near ones have some in common. */
function likenesses(value: unknown): unknown[] {
  if (typeof value === 'number') return [1, 2, 3, 4, 6].map((digits) => value.toPrecision(digits))
  if (typeof value !== 'string') return []
  const text = value.trim().toLowerCase()
  return [text, text.slice(0, 2), text.slice(0, 4), text.slice(0, 12), text.slice(-3), text.slice(-8)]
}

/** Hashes of an item's first values with their paths, nearest the top first. */
function traitsOf(item: unknown, scope: Scope, hasher: Hasher): number[] {
  const traits = likenesses(item).map((form, index) => mix(index, hasher.hash(form)))
  const queue: [value: unknown, scope: Scope | undefined, path: number][] = [[item, scope, 1]]
  for (const [value, at, path] of queue) {
    const pattern = definitionOfMatcher(value)?.pattern
    if (pattern) queue.push([pattern[0], at, path])
    if (!at || isMatcher(value)) continue
    if (!isObject(value)) {
      const { tolerance } = at.rules
      const cell =
        tolerance?.of === 'numbers' && !tolerance.isRelative && typeof value === 'number'
          ? 8 * Number(tolerance.amount)
          : 0
      traits.push(
        mix(path, hasher.hash(cell ? Math.round((value as number) / cell) : normalized(value, at.rules))),
      )
      continue
    }
    const room = Math.max(0, MAX_TRAITS - queue.length)
    const items = itemsOf(value)
    for (const member of items?.slice(0, room) ?? []) queue.push([member, at.item(), path])
    if (items || room === 0) continue
    const reading = readingOf(value)
    const { kind, contents } = reading
    const fields = allFields(reading)
    if (kind === 'wrapper') queue.push([contents, at, path])
    if (isAtom(kind)) traits.push(mix(path, hasher.hash(contents)))
    const entries =
      kind === 'map'
        ? [...(contents as Map<unknown, unknown>)]
        : ownKeys(fields).map((key) => [key, fields[key]])
    for (const [key, part] of entries.slice(0, room))
      queue.push([part, at.key(key), mix(path, hasher.hash(key))])
  }
  return traits
}

/**
 * For each expected leftover, the index of the actual leftover with which it has most in common,
 * if any. It only chooses what a failure shows, so it is quick rather than perfect.
 */
export function nearestCounterparts(
  actual: readonly unknown[],
  expected: readonly unknown[],
  scope: Scope,
): (number | undefined)[] {
  const hasher = new Hasher()
  const holders = new Map<number, number[]>()
  actual.forEach((item, index) => {
    for (const trait of new Set(traitsOf(item, scope, hasher))) {
      const list = holders.get(trait)
      if (!list) holders.set(trait, [index])
      else if (list.length <= MAX_HOLDERS) list.push(index)
    }
  })
  const offers: { got: number; wanted: number; votes: number }[] = []
  expected.forEach((item, wanted) => {
    const votes = new Map<number, number>()
    for (const trait of new Set(traitsOf(item, scope, hasher))) {
      const list = holders.get(trait) ?? []
      if (list.length <= MAX_HOLDERS)
        for (const got of list) votes.set(got, (votes.get(got) ?? 0) + 1 + 1 / list.length)
    }
    const best = [...votes].sort((one, other) => other[1] - one[1]).slice(0, 3)
    for (const [got, count] of best) offers.push({ got, wanted, votes: count })
  })
  const partners: (number | undefined)[] = expected.map(() => undefined)
  const taken = new Set<number>()
  for (const { got, wanted } of offers.sort((one, other) => other.votes - one.votes)) {
    if (partners[wanted] !== undefined || taken.has(got)) continue
    partners[wanted] = got
    taken.add(got)
  }
  return partners
}

/** How many of their first values two items have in common, and how many they do not. */
export function resemblance(
  actual: unknown,
  expected: unknown,
  scope: Scope,
): { shared: number; apart: number } {
  if (!isObject(actual) || !isObject(expected)) return { shared: 0, apart: 1 }
  const hasher = new Hasher()
  const [got, wanted] = [new Set(traitsOf(actual, scope, hasher)), new Set(traitsOf(expected, scope, hasher))]
  const shared = [...wanted].filter((trait) => got.has(trait)).length
  // Counted on the expected side, as a pattern or a matcher leaves some values unsaid.
  return { shared, apart: Math.max(1, wanted.size - shared) }
}
