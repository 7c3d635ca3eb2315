import { diffArrays } from 'diff'

/** How well a written item suits a new one. The more the better, and zero if it cannot be made to fit. */
export type Fit = (old: number, now: number) => number

/** Past this many possible pairs, changed items are paired by their position. */
const MAX_PAIRS = 40_000

/** The pairs that keep their order and, among those, fit best in all. */
function bestInOrder(
  olds: readonly number[],
  nows: readonly number[],
  fit: Fit,
): [old: number, now: number][] {
  if (olds.length * nows.length > MAX_PAIRS)
    return olds.slice(0, nows.length).map((old, at) => [old, nows[at] as number])
  const fits = olds.map((old) => nows.map((now) => fit(old, now)))
  const best = Array.from({ length: olds.length + 1 }, () => new Float64Array(nows.length + 1))
  const bestFrom = (row: number, column: number): number => best[row]?.[column] as number
  const withPair = (row: number, column: number): number => {
    const own = fits[row]?.[column] as number
    return own > 0 ? own + bestFrom(row + 1, column + 1) : 0
  }
  for (let row = olds.length - 1; row >= 0; row--)
    for (let column = nows.length - 1; column >= 0; column--)
      (best[row] as Float64Array)[column] = Math.max(
        withPair(row, column),
        bestFrom(row + 1, column),
        bestFrom(row, column + 1),
      )
  const pairs: [number, number][] = []
  for (let [row, column] = [0, 0]; row < olds.length && column < nows.length; ) {
    if (bestFrom(row, column) > 0 && withPair(row, column) === bestFrom(row, column))
      pairs.push([olds[row++] as number, nows[column++] as number])
    else if (bestFrom(row + 1, column) === bestFrom(row, column)) row++
    else column++
  }
  return pairs
}

const indexes = (length: number): number[] => Array.from({ length }, (_, index) => index)

/** For each new item, the written one that it stands for, if any. */
export function pairItems(
  counts: { readonly old: number; readonly now: number },
  matches: (old: number, now: number) => boolean,
  fit: Fit,
  inAnyOrder: boolean,
): (number | undefined)[] {
  const origins: (number | undefined)[] = new Array(counts.now).fill(undefined)
  const taken = new Set<number>()
  const link = (old: number, now: number): void => {
    origins[now] = old
    taken.add(old)
  }
  const freeOld = (olds: readonly number[]): number[] => olds.filter((old) => !taken.has(old))
  const freeNow = (nows: readonly number[]): number[] => nows.filter((now) => origins[now] === undefined)
  const [allOld, allNow] = [indexes(counts.old), indexes(counts.now)]
  const gaps: [olds: number[], nows: number[]][] = [[[], []]]
  let [old, now] = [0, 0]
  for (const { added, removed, count } of diffArrays(allOld, allNow, { comparator: matches })) {
    for (let step = 0; step < count; step++) {
      if (added) gaps.at(-1)?.[1].push(now++)
      else if (removed) gaps.at(-1)?.[0].push(old++)
      else link(old++, now++)
    }
    if (!added && !removed) gaps.push([[], []])
  }
  // An item that has moved keeps its text.
  for (const moved of freeNow(allNow)) {
    const origin = allOld.find((one) => !taken.has(one) && matches(one, moved))
    if (origin !== undefined) link(origin, moved)
  }
  for (const [olds, nows] of inAnyOrder ? [] : gaps)
    for (const pair of bestInOrder(freeOld(olds), freeNow(nows), fit)) link(...pair)
  // What is left may have both moved and changed. In a list with an order, it has to have something in common.
  const [olds, nows] = [freeOld(allOld), freeNow(allNow)]
  const offers =
    olds.length * nows.length > MAX_PAIRS
      ? []
      : olds.flatMap((one) => nows.map((other) => ({ one, other, fit: fit(one, other) })))
  for (const offer of offers.sort((first, second) => second.fit - first.fit))
    if (offer.fit > (inAnyOrder ? 0 : 1) && !taken.has(offer.one) && origins[offer.other] === undefined)
      link(offer.one, offer.other)
  return origins
}
