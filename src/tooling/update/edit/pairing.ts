import { diffArrays } from 'diff'
import { addUnder } from '../../../language/lists.js'

/** The items that are written, and those that there are now. Each is known by its index. */
export interface Lists {
  /** For each item, a few texts that it shares with the items that it may be. They only say where to look first. */
  readonly olds: readonly (readonly string[])[]
  readonly nows: readonly (readonly string[])[]
  readonly inAnyOrder: boolean
  matches(old: number, now: number): boolean
  /** How well a written item suits a new one. The more the better, and zero if it cannot be made to fit. */
  fit(old: number, now: number): number
}

// Trying every pair takes quadratic time, so these bound how many are tried for each item.
const MAX_EDITS = 12
const MAX_SHIFT = 3
const MAX_CANDIDATES = 8
const MAX_PAIRS = 40_000

type Link = [old: number, now: number]

/** The pairs that keep their order and, among those, fit best in all. */
function bestInOrder(olds: readonly number[], nows: readonly number[], { fit }: Lists): Link[] {
  const surplus = nows.length - olds.length
  const [low, high] = [Math.min(0, surplus) - MAX_SHIFT, Math.max(0, surplus) + MAX_SHIFT]
  if (Math.min(olds.length, nows.length) * Math.abs(surplus) > MAX_PAIRS)
    return olds.slice(0, nows.length).map((old, at) => [old, nows[at] as number])
  const cells = new Map<number, { readonly best: number; readonly isPair: boolean }>()
  const bestFrom = (row: number, column: number): number =>
    cells.get(row * (nows.length + 1) + column)?.best ?? 0
  for (let row = olds.length - 1; row >= 0; row--)
    for (let column = Math.min(nows.length - 1, row + high); column >= Math.max(0, row + low); column--) {
      const own = fit(olds[row] as number, nows[column] as number)
      const withPair = own > 0 ? own + bestFrom(row + 1, column + 1) : 0
      const best = Math.max(withPair, bestFrom(row + 1, column), bestFrom(row, column + 1))
      cells.set(row * (nows.length + 1) + column, { best, isPair: own > 0 && withPair === best })
    }
  const links: Link[] = []
  for (let [row, column] = [0, 0]; bestFrom(row, column) > 0; ) {
    if (cells.get(row * (nows.length + 1) + column)?.isPair)
      links.push([olds[row++] as number, nows[column++] as number])
    else if (bestFrom(row + 1, column) === bestFrom(row, column)) row++
    else column++
  }
  return links
}

/** Gives, for a new item, the few written ones that are still free and share its rarest trait, or have no traits. */
function candidateFinder({ olds, nows }: Lists, taken: ReadonlySet<number>): (now: number) => number[] {
  const byTrait = new Map<string | undefined, number[]>()
  for (let old = olds.length - 1; old >= 0; old--)
    for (const trait of olds[old]?.length ? (olds[old] as string[]) : [undefined])
      addUnder(byTrait, trait, old)
  const firstFree = (holders: number[] = []): number[] => {
    while (taken.has(holders.at(-1) as number)) holders.pop()
    return holders
      .slice(-MAX_CANDIDATES)
      .reverse()
      .filter((old) => !taken.has(old))
  }
  return (now) => {
    const lists = (nows[now] as string[])
      .map((trait) => byTrait.get(trait) ?? [])
      .filter((list) => firstFree(list).length > 0)
    return [
      ...firstFree(lists.sort((one, other) => one.length - other.length)[0]),
      ...firstFree(byTrait.get(undefined)),
    ]
  }
}

/** For each new item, the written one that it stands for, if any. */
export function pairItems(lists: Lists): (number | undefined)[] {
  const { matches, fit, inAnyOrder } = lists
  const [allOld, allNow] = [[...lists.olds.keys()], [...lists.nows.keys()]]
  const origins: (number | undefined)[] = allNow.map(() => undefined)
  const taken = new Set<number>()
  const link = (old: number, now: number): void => {
    origins[now] = old
    taken.add(old)
  }
  const freeOld = (olds = allOld): number[] => olds.filter((old) => !taken.has(old))
  const freeNow = (nows = allNow): number[] => nows.filter((now) => origins[now] === undefined)

  const changes = diffArrays(allOld, allNow, { comparator: matches, maxEditLength: MAX_EDITS })
  const gaps: [olds: number[], nows: number[]][] = [changes ? [[], []] : [allOld, allNow]]
  let [old, now] = [0, 0]
  for (const { added, removed, count } of changes ?? []) {
    for (let step = 0; step < count; step++) {
      if (added) gaps.at(-1)?.[1].push(now++)
      else if (removed) gaps.at(-1)?.[0].push(old++)
      else link(old++, now++)
    }
    if (!added && !removed) gaps.push([[], []])
  }
  // An item that has moved keeps its text.
  const candidatesFor = candidateFinder(lists, taken)
  const few = changes && freeOld()
  for (const moved of freeNow()) {
    const next = (origins[moved - 1] ?? moved - 1) + 1
    const origin = (few ?? [next, ...candidatesFor(moved)]).find(
      (one) => one < allOld.length && !taken.has(one) && matches(one, moved),
    )
    if (origin !== undefined) link(origin, moved)
  }
  for (const [olds, nows] of inAnyOrder ? [] : gaps)
    for (const pair of bestInOrder(freeOld(olds), freeNow(nows), lists)) link(...pair)
  // What is left may have both moved and changed. In a list with an order, it has to have something in common.
  const linkBest = (oldsFor: (now: number) => number[]): void => {
    const offers = freeNow().flatMap((now) => oldsFor(now).map((old) => ({ old, now, fit: fit(old, now) })))
    for (const offer of offers.sort((one, other) => other.fit - one.fit))
      if (offer.fit > (inAnyOrder ? 0 : 1) && !taken.has(offer.old) && origins[offer.now] === undefined)
        link(offer.old, offer.now)
  }
  if (!few) linkBest(candidatesFor)
  const rest = freeOld()
  if (rest.length * freeNow().length <= MAX_PAIRS) linkBest(() => rest)
  return origins
}
