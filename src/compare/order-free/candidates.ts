import type { Scope } from '../scope.js'
import { type Fingerprint, Fingerprinter, LOOSE, type Mask } from './fingerprint.js'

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
  /** No actual item is in two buckets. */
  readonly isPartition: boolean
  /** The number of possible pairs. */
  size: number
  readonly arePlainData: (actual: number, expected: number) => boolean
}

const QUICK_BUDGET = 128
const THOROUGH_BUDGET = 32_768
const MAX_THOROUGH_WORK = 3_000_000
/** Each mask costs a pass over the actual items. Expected items past these share one bucket. */
const MAX_MASKS = 32
const NONE: number[] = []
const UNKNOWN: Fingerprint = { hash: 0, position: 0, radius: 0, mask: LOOSE, isPlainData: false }

function groupByMask(
  prints: Fingerprint[],
  fingerprinter: Fingerprinter,
): { mask: Mask; members: number[] }[] {
  const groups = new Map<string, { mask: Mask; members: number[] }>()
  for (let index = 0; index < prints.length; index++) {
    let name = fingerprinter.nameOf((prints[index] as Fingerprint).mask)
    if (groups.size >= MAX_MASKS && !groups.has(name)) {
      prints[index] = UNKNOWN
      name = LOOSE
    }
    if (!groups.has(name)) groups.set(name, { mask: (prints[index] as Fingerprint).mask, members: [] })
    groups.get(name)?.members.push(index)
  }
  return [...groups.values()]
}

function bucketsOf(
  got: readonly Fingerprint[],
  wanted: readonly Fingerprint[],
  members: readonly number[],
): Iterable<Bucket> {
  const buckets = new Map<number, Bucket>()
  for (const index of members) {
    const { hash } = wanted[index] as Fingerprint
    const bucket = buckets.get(hash)
    if (bucket) bucket.expected.push(index)
    else buckets.set(hash, { actual: NONE, expected: [index] })
  }
  for (let index = 0; index < got.length; index++) {
    const bucket = buckets.get((got[index] as Fingerprint).hash)
    // Most buckets hold one item, and a literal takes a fraction of the memory of a list that was pushed to.
    if (bucket?.actual === NONE) bucket.actual = [index]
    else bucket?.actual.push(index)
  }
  return buckets.values()
}

/** The first index in `sorted` for which `isPast` holds. */
function bisect(sorted: readonly number[], isPast: (item: number) => boolean): number {
  let [low, high] = [0, sorted.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if (isPast(sorted[middle] as number)) high = middle
    else low = middle + 1
  }
  return low
}

function addWindows(
  candidates: Candidates,
  bucket: Bucket,
  got: readonly Fingerprint[],
  wanted: readonly Fingerprint[],
): void {
  const positionOf = (index: number): number => (got[index] as Fingerprint).position
  const start = candidates.pool.length
  bucket.actual.sort((one, other) => positionOf(one) - positionOf(other))
  bucket.expected.sort(
    (one, other) => (wanted[one] as Fingerprint).position - (wanted[other] as Fingerprint).position,
  )
  for (const index of bucket.actual) candidates.pool.push(index)
  for (const expected of bucket.expected) {
    const { position, radius } = wanted[expected] as Fingerprint
    const from = start + bisect(bucket.actual, (index) => positionOf(index) >= position - radius)
    const to = start + bisect(bucket.actual, (index) => positionOf(index) > position + radius)
    candidates.windows.push({ expected, from, to })
    candidates.size += to - from
  }
}

function narrow(
  actual: readonly unknown[],
  expected: readonly unknown[],
  scope: Scope,
  fingerprinter: Fingerprinter,
  budget: number,
): Candidates {
  // Once the thorough pass has cost too much, the rest is skipped and its result thrown away.
  const isSpent = (): boolean => budget === THOROUGH_BUDGET && fingerprinter.work > MAX_THOROUGH_WORK
  const wanted = expected.map((item) => (isSpent() ? UNKNOWN : fingerprinter.ofExpected(item, scope, budget)))
  const groups = groupByMask(wanted, fingerprinter)
  let unmasked: readonly Fingerprint[] = []
  const candidates: Candidates = {
    pool: [],
    windows: [],
    forced: [],
    isShort: false,
    isPartition: groups.length === 1,
    size: 0,
    arePlainData: (got, index) => wanted[index]?.isPlainData === true && unmasked[got]?.isPlainData === true,
  }
  // Exact items choose first, which leaves the least to undo.
  const rank = (mask: Mask): number => (mask === undefined ? 0 : mask === LOOSE ? 2 : 1)
  for (const { mask, members } of groups.sort((one, other) => rank(one.mask) - rank(other.mask))) {
    const got = actual.map((item) =>
      isSpent() ? UNKNOWN : fingerprinter.ofActual(item, scope, mask, budget),
    )
    if (mask === undefined) unmasked = got
    for (const bucket of bucketsOf(got, wanted, members)) {
      candidates.isShort ||= bucket.actual.length < bucket.expected.length
      const isForced = candidates.isPartition && bucket.actual.length === 1 && bucket.expected.length === 1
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
  const first = new Fingerprinter()
  const quick = narrow(actual, expected, scope, first, QUICK_BUDGET)
  if (!first.truncated || quick.size <= 8 * expected.length + 64) return quick
  const second = new Fingerprinter()
  const thorough = narrow(actual, expected, scope, second, THOROUGH_BUDGET)
  return second.work > MAX_THOROUGH_WORK ? quick : thorough
}
