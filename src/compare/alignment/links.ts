import { countBelow } from '../order-free/candidates.js'

/** An actual item and the expected one that it stands for, by their indexes. */
export type Link = readonly [got: number, wanted: number]

/** The most links that do not cross each other, in order. */
export function uncrossed(links: readonly Link[]): Link[] {
  const sorted = [...links].sort((one, other) => one[0] - other[0])
  // By length, the link with the lowest expected index that ends a run of that length, and that index.
  const ends: number[] = []
  const lowest: number[] = []
  const before = new Int32Array(sorted.length)
  for (const [at, [, wanted]] of sorted.entries()) {
    const length = countBelow(lowest, wanted, false)
    before[at] = ends[length - 1] ?? -1
    ends[length] = at
    lowest[length] = wanted
  }
  const run: Link[] = []
  for (let at = ends.at(-1) ?? -1; at >= 0; at = before[at] as number) run.push(sorted[at] as Link)
  return run.reverse()
}

/** The indexes below `length` that one side of the links leaves free. */
export function unlinked(links: readonly Link[], side: 0 | 1, length: number): number[] {
  const isTaken = new Uint8Array(length)
  for (const link of links) isTaken[link[side]] = 1
  const free: number[] = []
  for (let index = 0; index < length; index++) if (!isTaken[index]) free.push(index)
  return free
}
