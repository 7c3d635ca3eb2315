import { UNPAIRED } from '../order-free/matching.js'
import { nearestCounterparts, resemblance } from '../order-free/nearest.js'
import { LONG_LIST, type Stretches } from './equal-items.js'
import { type Link, uncrossed, unlinked } from './links.js'

/** One thing that was done to the expected list to give the actual one. A side that has no item is `UNPAIRED`. */
export interface Edit {
  readonly kind: 'missing' | 'unexpected' | 'moved' | 'changed'
  readonly got: number
  readonly wanted: number
}

function resemblanceAt(
  { actual, expected, scope }: Stretches,
  [got, wanted]: Link,
): { shared: number; apart: number } {
  return resemblance(actual[got], expected[wanted], scope)
}

/** Whether a person would say that the item was changed, and not replaced. */
function isChange(stretches: Stretches, link: Link): boolean {
  const { shared, apart } = resemblanceAt(stretches, link)
  return apart === 1 || shared >= (apart === 2 ? 2 : 2 * apart)
}

function nearestLinks({ actual, expected, scope }: Stretches, surplus: number[], lacking: number[]): Link[] {
  if (surplus.length === 0 || lacking.length === 0 || surplus.length + lacking.length > 2 * LONG_LIST)
    return []
  const nearest = nearestCounterparts(
    surplus.map((at) => actual[at]),
    lacking.map((at) => expected[at]),
    scope,
  )
  return nearest.flatMap((near, at): Link[] =>
    near === undefined ? [] : [[surplus[near] as number, lacking[at] as number]],
  )
}

/** Links the changed items among those that lie between two items which stayed. */
function changesInGap(stretches: Stretches, surplus: number[], lacking: number[]): Link[] {
  const near = surplus.length + lacking.length > 2 ? nearestLinks(stretches, surplus, lacking) : []
  const inOrder = (count: number): Link[] =>
    Array.from({ length: count }, (_, at): Link => [surplus[at] as number, lacking[at] as number])
  const [byLikeness, byPlace] = [near, inOrder(Math.min(surplus.length, lacking.length))].map((links) =>
    links.length > LONG_LIST ? links : uncrossed(links.filter((link) => isChange(stretches, link))),
  ) as [Link[], Link[]]
  return byLikeness.length > byPlace.length ||
    (byLikeness.length === byPlace.length && surplus.length !== lacking.length)
    ? byLikeness
    : byPlace
}

/** The edits that turn the expected items into the actual ones, in the order of the lists. */
export function editsFrom(stretches: Stretches, equal: readonly Link[]): Edit[] {
  const { actual, expected } = stretches
  // A row with one changed value holds its place like an equal one.
  const anchors = nearestLinks(
    stretches,
    unlinked(equal, 0, actual.length),
    unlinked(equal, 1, expected.length),
  ).filter((link) => {
    const { shared, apart } = resemblanceAt(stretches, link)
    return shared > 0 && apart === 1
  })
  const stayed = uncrossed([...equal, ...anchors])
  const [isAnchor, hasStayed] = [new Set(anchors), new Set(stayed)]
  const moves = new Map(equal.filter((link) => !hasStayed.has(link)))
  const origins = new Set(moves.values())
  const edits: Edit[] = []
  let [got, wanted] = [0, 0]
  const passTo = ([nextGot, nextWanted]: Link, isChanged: boolean): void => {
    for (; wanted < nextWanted; wanted++)
      if (!origins.has(wanted)) edits.push({ kind: 'missing', got: UNPAIRED, wanted })
    for (; got < nextGot; got++)
      edits.push({ kind: moves.has(got) ? 'moved' : 'unexpected', got, wanted: moves.get(got) ?? UNPAIRED })
    if (isChanged) edits.push({ kind: 'changed', got, wanted })
    got++
    wanted++
  }
  const between = (from: number, to: number): number[] =>
    Array.from({ length: to - from }, (_, offset) => from + offset)
  for (const link of [...stayed, [actual.length, expected.length] as const]) {
    if (link[0] > got && link[1] > wanted) {
      const surplus = between(got, link[0]).filter((at) => !moves.has(at))
      const lacking = between(wanted, link[1]).filter((at) => !origins.has(at))
      for (const change of changesInGap(stretches, surplus, lacking)) passTo(change, true)
    }
    passTo(link, isAnchor.has(link))
  }
  return edits
}

/** Whether the edits say it in fewer words than the positions of two lists of one length would. */
export function beatsPositions(
  stretches: Stretches,
  equal: readonly Link[],
  edits: readonly Edit[],
): boolean {
  const isDisplaced = ({ kind, got, wanted }: Edit): boolean => kind === 'changed' && got !== wanted
  if (equal.every(([got, wanted]) => got === wanted) && !edits.some(isDisplaced)) return false
  const moves = edits.filter(({ kind }) => kind === 'moved').length
  let saved = moves > MAX_LISTED_MOVES ? moves - 1 : 0
  for (const { kind, got, wanted } of edits)
    saved -= kind === 'changed' ? resemblanceAt(stretches, [got, wanted]).apart : 1
  for (let at = 0; at < stretches.actual.length && saved <= 0; at++) {
    if (!stretches.fits(at, at)) saved += resemblanceAt(stretches, [at, at]).apart
  }
  return saved > 0
}

/** More moves than this are one difference: the order. */
export const MAX_LISTED_MOVES = 5
