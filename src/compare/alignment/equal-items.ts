import { diffArrays } from 'diff'
import type { Scope } from '../../rules/scope.js'
import { findCandidates } from '../order-free/candidates.js'
import { type Link, unlinked } from './links.js'

/** The parts of two lists that are left to align, and the scope of an item. */
export interface Stretches {
  readonly actual: readonly unknown[]
  readonly expected: readonly unknown[]
  readonly scope: Scope
  /** Whether two items agree. Once the allowance is spent, the answer is always no. */
  readonly fits: (got: number, wanted: number) => boolean
}

/** Longer lists are probed before they are fingerprinted. */
export const LONG_LIST = 2000
const PROBES = [0.5, 0.2, 0.8]

function byShortestEdit({ actual, expected, fits }: Stretches): Link[] | undefined {
  // The search takes about half its square in tries, which keeps it linear.
  const maxEditLength = Math.min(200, 16 + 2 * Math.sqrt(actual.length + expected.length))
  const comparator = (wanted: number, got: number): boolean => fits(got, wanted)
  const changes = diffArrays([...expected.keys()], [...actual.keys()], { comparator, maxEditLength })
  if (!changes) return undefined
  const links: Link[] = []
  let [got, wanted] = [0, 0]
  for (const { added, removed, count } of changes) {
    for (let offset = 0; offset < count && !added && !removed; offset++)
      links.push([got + offset, wanted + offset])
    if (!removed) got += count
    if (!added) wanted += count
  }
  return links
}

/** Adds links between equal items, wherever they are. */
function withDisplaced(links: Link[], { actual, expected, scope, fits }: Stretches): Link[] {
  const [surplus, lacking] = [unlinked(links, 0, actual.length), unlinked(links, 1, expected.length)]
  if (surplus.length === 0 || lacking.length === 0) return links
  const { forced, windows, pool } = findCandidates(
    surplus.map((at) => actual[at]),
    lacking.map((at) => expected[at]),
    scope,
  )
  const taken = new Set<number>()
  const link = (one: number, other: number): boolean => {
    const [got, wanted] = [surplus[one] as number, lacking[other] as number]
    if (taken.has(one) || !fits(got, wanted)) return false
    taken.add(one)
    links.push([got, wanted])
    return true
  }
  for (const pair of forced) link(...pair)
  let firstFree = 0
  let looksLeft = 32 * (surplus.length + lacking.length) + 1000
  for (const { expected: other, from, to } of windows) {
    firstFree = Math.max(firstFree, from)
    while (taken.has(pool[firstFree] as number)) firstFree++
    for (let at = firstFree; at < to && looksLeft-- > 0; at++) if (link(pool[at] as number, other)) break
  }
  return links
}

function sharesSome({ actual, expected, fits }: Stretches): boolean {
  if (Math.min(actual.length, expected.length) <= LONG_LIST) return true
  return PROBES.some((share) => {
    const wanted = Math.floor(expected.length * share)
    return actual.some((_, got) => fits(got, wanted))
  })
}

/** Links equal items, keeping duplicates in their order. `undefined` for long lists that seem to share nothing. */
export function linkEqualItems(stretches: Stretches): Link[] | undefined {
  if (stretches.actual.length === 0 || stretches.expected.length === 0) return []
  const links = byShortestEdit(stretches) ?? (sharesSome(stretches) ? [] : undefined)
  return links && withDisplaced(links, stretches)
}
