import { allowedTries, tooAmbiguous } from '../../errors/limits.js'
import { firstIndexWhere } from '../../language/lists.js'
import type { Scope } from '../../rules/scope.js'
import { Fingerprinter } from './fingerprinter.js'
import { type Fingerprints, LOOSE, type Mask } from './fingerprints.js'

/** Items that share a fingerprint, by their indexes. */
interface Bucket {
  actual: number[]
  readonly expected: number[]
}

/** An expected item, and the stretch of the pool that holds every actual item it could equal. */
export interface Window {
  readonly expected: number
  readonly from: number
  readonly to: number
}

export interface Candidates {
  /** Indexes of actual items, bucket after bucket, each sorted by position. */
  readonly pool: number[]
  /** In the order in which first fit does best. */
  readonly windows: Window[]
  /** Pairs of indexes that have no alternative. */
  readonly forced: [actual: number, expected: number][]
  /** Some bucket has too few actual items, so not all expected ones can be paired. */
  isShort: boolean
  /** The number of possible pairs. */
  size: number
}

const QUICK_BUDGET = 128
const THOROUGH_BUDGET = 32_768
const MAX_THOROUGH_WORK = 3_000_000
/** Each mask costs a pass over the actual items. Expected items past these share one bucket. */
const MAX_MASKS = 32
const NONE: number[] = []

interface Group {
  readonly mask: Mask
  readonly members: number[]
}

/** Exact items come first. They then choose first, which leaves the least to undo. */
function groupByMask(prints: Fingerprints, fingerprinter: Fingerprinter): Group[] {
  const groups = new Map<string, Group>()
  for (let index = 0; index < prints.masks.length; index++) {
    let name = fingerprinter.nameOf(prints.masks[index])
    if (groups.size >= MAX_MASKS && !groups.has(name)) {
      prints.forget(index)
      name = LOOSE
    }
    if (!groups.has(name)) groups.set(name, { mask: prints.masks[index], members: [] })
    groups.get(name)?.members.push(index)
  }
  const rank = ({ mask }: Group): number => (mask === undefined ? 0 : mask === LOOSE ? 2 : 1)
  return [...groups.values()].sort((one, other) => rank(one) - rank(other))
}

function bucketsOf(got: Fingerprints, wanted: Fingerprints, members: readonly number[]): Iterable<Bucket> {
  const buckets = new Map<number | undefined, Bucket>()
  for (const index of members) {
    const bucket = buckets.get(wanted.hashes[index])
    if (bucket) bucket.expected.push(index)
    else buckets.set(wanted.hashes[index], { actual: NONE, expected: [index] })
  }
  for (let index = 0; index < got.hashes.length; index++) {
    const bucket = buckets.get(got.hashes[index])
    // Most buckets hold one item, and a literal takes a fraction of the memory of a list that was pushed to.
    if (bucket?.actual === NONE) bucket.actual = [index]
    else bucket?.actual.push(index)
  }
  return buckets.values()
}

function sortByPosition(indexes: number[], { positions }: Fingerprints): number[] {
  return indexes.sort((one, other) => (positions[one] as number) - (positions[other] as number))
}

/** How many of the sorted numbers are below `limit`, or with `orAt`, not above it. */
export function countBelow(sorted: readonly number[], limit: number, orAt: boolean): number {
  return firstIndexWhere(sorted, (one) => !(one < limit || (orAt && one === limit)))
}

function addWindows(candidates: Candidates, bucket: Bucket, got: Fingerprints, wanted: Fingerprints): void {
  const start = candidates.pool.length
  const line: number[] = []
  for (const index of sortByPosition(bucket.actual, got)) {
    candidates.pool.push(index)
    line.push(got.positions[index] as number)
  }
  for (const expected of sortByPosition(bucket.expected, wanted)) {
    const position = wanted.positions[expected] as number
    const radius = wanted.radii[expected] as number
    const from = start + countBelow(line, position - radius, false)
    const to = start + countBelow(line, position + radius, true)
    candidates.windows.push({ expected, from, to })
    candidates.size += to - from
  }
}

function narrow(
  actual: readonly unknown[],
  expected: readonly unknown[],
  scope: Scope,
  fingerprinter: Fingerprinter,
): Candidates {
  const wanted = fingerprinter.ofExpected(expected, scope)
  const groups = groupByMask(wanted, fingerprinter)
  const candidates: Candidates = {
    pool: [],
    windows: [],
    forced: [],
    isShort: false,
    size: 0,
  }
  for (const { mask, members } of groups) {
    const got = fingerprinter.ofActual(actual, scope, mask)
    for (const bucket of bucketsOf(got, wanted, members)) {
      candidates.isShort ||= bucket.actual.length < bucket.expected.length
      // With several masks, an actual item may be in several buckets.
      const isForced = groups.length === 1 && bucket.actual.length === 1 && bucket.expected.length === 1
      if (isForced) candidates.forced.push([bucket.actual[0] as number, bucket.expected[0] as number])
      else addWindows(candidates, bucket, got, wanted)
    }
  }
  return candidates
}

/** Narrows down which actual items each expected item could equal, without ever ruling out one that it does. */
export function findCandidates(
  actual: readonly unknown[],
  expected: readonly unknown[],
  scope: Scope,
): Candidates {
  const first = new Fingerprinter(QUICK_BUDGET, Infinity)
  const quick = narrow(actual, expected, scope, first)
  if (!first.truncated || quick.size <= 8 * expected.length + 64) return quick
  const second = new Fingerprinter(THOROUGH_BUDGET, MAX_THOROUGH_WORK)
  const thorough = narrow(actual, expected, scope, second)
  return second.isSpent ? quick : thorough
}

/**
 * The pairs of indexes that fingerprints do not rule out. Past a number that grows with the input it throws, or
 * for a search that `mayGiveUp`, ends.
 */
export function* candidatePairs(
  actual: readonly unknown[],
  expected: readonly unknown[],
  scope: Scope,
  mayGiveUp = false,
): Generator<readonly [actual: number, expected: number]> {
  if (expected.length <= 1) {
    for (let index = 0; index < actual.length * expected.length; index++) yield [index, 0]
    return
  }
  const { pool, windows, forced, size } = findCandidates(actual, expected, scope)
  let triesLeft = allowedTries(mayGiveUp ? Infinity : size, actual.length + expected.length)
  yield* forced
  for (const { expected: index, from, to } of windows) {
    for (let at = from; at < to; at++) {
      if (triesLeft-- > 0) yield [pool[at] as number, index]
      else if (mayGiveUp) return
      else throw tooAmbiguous()
    }
  }
}
