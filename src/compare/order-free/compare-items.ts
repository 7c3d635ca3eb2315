import { MAX_ORDER_FREE_ITEMS, pastLimit, tooAmbiguous } from '../../errors/limits.js'
import type { Scope } from '../../rules/scope.js'
import type { Trail } from '../../rules/trail.js'
import { extend } from '../../rules/trail.js'
import { isRegExp } from '../../values/classes.js'
import { isObject } from '../../values/keys.js'
import { isMatcherOrStep } from '../../values/marks/steps.js'
import { MISSING } from '../../values/missing.js'
import { timeOf } from '../../values/reader.js'
import type { Walk } from '../walk/walk.js'
import { findCandidates } from './candidates.js'
import { linedUp } from './direct.js'
import { Matching, UNPAIRED } from './matching.js'
import { nearestCounterparts } from './nearest.js'

/** Whether all actual items need a counterpart, or some may be left over. */
export type Coverage = 'all' | 'some'

interface Pairing<Item> {
  readonly actual: readonly Item[]
  readonly expected: readonly Item[]
  readonly coverage: Coverage
  readonly trail: Trail
  /** The scope of an item, or of its `part`. */
  readonly scope: Scope
  /** What to fingerprint, if not the whole item. */
  readonly part?: (item: Item) => unknown
  readonly fits: (actual: Item, expected: Item) => boolean
  /** Compares two items that have to agree, by index. One of the two may be `UNPAIRED`. */
  readonly compare: (actual: number, expected: number) => boolean
}

export function checkItemCount(count: number): void {
  if (count <= MAX_ORDER_FREE_ITEMS) return
  throw pastLimit(
    'a collection is past the limit of 500,000 items in any order. Sort it, or compare it in parts.',
  )
}

/** Bare numbers and times lie on a line, where pairing them in sorted order cannot be bettered. */
function liesOnALine({ actual, expected, scope, part }: Pairing<unknown>): boolean {
  const isPoint = (item: unknown): boolean => {
    const { tolerance } = scope.rules
    // Logarithms of near numbers may tie.
    if (tolerance?.of !== 'times') return typeof item === 'number' && !tolerance?.isRelative
    // Finer or later times than these could be sorted wrongly, as positions are floating point.
    const instant = timeOf(item)
    return instant !== undefined && instant % 1000n === 0n && Math.abs(Number(instant)) < 4e18
  }
  return !part && !scope.rules.compare && !scope.selecting && actual.every(isPoint) && expected.every(isPoint)
}

/** Among this many items, two unrelated ones may have one fingerprint by chance. */
const CROWD = 1000

/** Pairs items one to one, by a true matching. */
export function pairItems<Item>(walk: Walk, pairing: Pairing<Item>): boolean {
  const { actual, expected, coverage, scope, part } = pairing
  const hasRightCount =
    coverage === 'all' ? actual.length === expected.length : actual.length >= expected.length
  if (!hasRightCount && !walk.explaining) return false
  if (actual.length === 1 && expected.length === 1 && coverage === 'all') return pairing.compare(0, 0)
  checkItemCount(Math.max(actual.length, expected.length))
  walk.work += expected.length

  const [got, wanted] = part ? [actual.map(part), expected.map(part)] : [actual, expected]
  const candidates = findCandidates(got, wanted, scope)

  const fits = (one: number, other: number): boolean =>
    pairing.fits(actual[one] as Item, expected[other] as Item)
  const isCrowded = walk.explaining && expected.length > CROWD
  const forced = isCrowded ? candidates.forced.filter((pair) => fits(...pair)) : candidates.forced
  const mayBeComplete = hasRightCount && forced.length === candidates.forced.length

  // Forced pairs need no trial, so they can nest as deep as ordered ones.
  const same = walk.every(forced, (pair) => pairing.compare(...pair))
  if ((!same && !walk.explaining) || (mayBeComplete && candidates.windows.length === 0)) return same

  const matching = new Matching(candidates, actual.length, fits, () =>
    liesOnALine(pairing as Pairing<unknown>),
  )
  if (mayBeComplete && matching.isComplete(coverage === 'all')) return same
  if (matching.gaveUp) throw tooAmbiguous()
  if (!walk.explaining) return false
  const partners = matching.finish()
  if (!partners)
    return walk.differ({ note: 'the items cannot all be paired' }, actual, expected, scope, pairing.trail)
  for (const [one, other] of forced) partners[one] = other
  explainLeftovers(pairing, partners, got, wanted)
  return false
}

function couldBeMeant(actual: unknown, expected: unknown): boolean {
  return typeof actual === typeof expected || isMatcherOrStep(expected) || isRegExp(expected)
}

function explainLeftovers<Item>(
  pairing: Pairing<Item>,
  partners: readonly number[],
  got: readonly unknown[],
  wanted: readonly unknown[],
): void {
  const paired = new Set(partners)
  const surplus = [...got.keys()].filter((index) => partners[index] === UNPAIRED)
  const lacking = [...wanted.keys()].filter((index) => !paired.has(index))
  const nearest = nearestCounterparts(
    surplus.map((index) => got[index]),
    lacking.map((index) => wanted[index]),
    pairing.scope,
  )
  const taken = new Set(nearest)
  const strangers = pairing.coverage === 'all' ? surplus.filter((_, at) => !taken.has(at)).reverse() : []
  for (const [at, index] of lacking.entries()) {
    const near = nearest[at]
    // In a search, a bare value that is merely similar is no counterpart.
    if (near !== undefined && (pairing.coverage === 'all' || isObject(wanted[index]))) {
      pairing.compare(surplus[near] as number, index)
      continue
    }
    const stranger = strangers.at(-1)
    const isOfOneKind = stranger !== undefined && couldBeMeant(got[stranger], wanted[index])
    pairing.compare(isOfOneKind ? (strangers.pop() as number) : UNPAIRED, index)
  }
  for (const index of strangers.reverse()) pairing.compare(index, UNPAIRED)
}

/** Compares two lists in any order. `scope` is that of an item. */
export function compareItems(
  walk: Walk,
  actual: readonly unknown[],
  expected: readonly unknown[],
  scope: Scope | undefined,
  trail: Trail,
  coverage: Coverage,
): boolean {
  if (!scope) return true
  const lines =
    coverage === 'all' && !walk.explaining && walk.takesShortcuts
      ? linedUp(actual, expected, scope)
      : undefined
  if (lines) {
    const [got, wanted] = lines
    walk.work += wanted.length
    for (let index = 0; index < wanted.length; index++)
      if (!walk.pair(got[index], wanted[index], scope, trail)) return false
    return true
  }
  return pairItems(walk, {
    actual,
    expected,
    coverage,
    trail,
    scope,
    fits: (got, wanted) => walk.trial(got, wanted, scope),
    compare(got, wanted) {
      if (got === UNPAIRED) return walk.differ('unpaired', MISSING, expected[wanted], scope, trail)
      if (wanted === UNPAIRED) return walk.differ('value', actual[got], MISSING, scope, extend(trail, got))
      return walk.step(actual[got], expected[wanted], scope, trail, got)
    },
  })
}

function isSubset(part: ReadonlySet<unknown>, whole: ReadonlySet<unknown>): boolean {
  for (const member of part) if (!whole.has(member)) return false
  return true
}

export function compareSets(
  walk: Walk,
  actual: ReadonlySet<unknown>,
  expected: ReadonlySet<unknown>,
  scope: Scope,
  trail: Trail,
): boolean {
  walk.work += expected.size
  if (scope.trustsIdentity && actual.size === expected.size && isSubset(expected, actual)) return true
  return compareItems(walk, [...actual], [...expected], scope.item(), trail, 'all')
}
