import { allowedTries } from '../../errors/limits.js'
import type { Candidates, Window } from './candidates.js'

export const UNPAIRED = -1

interface Frame {
  readonly window: Window
  readonly edges: readonly number[]
  next: number
}

/** A maximum matching of expected to actual items: first fit, then re-pairing along augmenting paths. */
export class Matching {
  /** Ran out of tries, so a "no" is not to be trusted. */
  gaveUp = false
  /** By actual index, the window that holds it. */
  readonly #holders: (Window | undefined)[]
  readonly #candidates: Candidates
  readonly #fits: (actual: number, expected: number) => boolean
  readonly #firstFitIsBest: () => boolean
  /** By pool position, a later position with no free item in between. */
  readonly #skips: Int32Array
  readonly #edges = new Map<Window, number[]>()
  #unpaired: Window[] = []
  #nextWindow = 0
  #triesLeft: number

  constructor(
    candidates: Candidates,
    actualCount: number,
    fits: (actual: number, expected: number) => boolean,
    firstFitIsBest: () => boolean,
  ) {
    this.#firstFitIsBest = firstFitIsBest
    this.#candidates = candidates
    this.#fits = fits
    this.#holders = new Array(actualCount).fill(undefined)
    this.#skips = new Int32Array(candidates.pool.length).map((_, position) => position + 1)
    this.#triesLeft = allowedTries(candidates.size, candidates.windows.length)
  }

  /** Whether every expected item can be paired. Stops as soon as that is ruled out. */
  isComplete(needsEveryActual: boolean): boolean {
    if (this.#candidates.isShort || !this.#firstFit(true)) return false
    if (this.#unpaired.length === 0) return true
    if (this.#firstFitIsBest() || (needsEveryActual && this.#hasOutcast())) return false
    this.#repair()
    return this.#unpaired.length === 0
  }

  /** Pairs as many as it can. Gives the expected index for each actual item, or nothing if it ran out of tries early. */
  finish(): number[] | undefined {
    if (!this.#firstFit(false)) return undefined
    if (!this.#firstFitIsBest()) this.#repair()
    return this.#holders.map((window) => window?.expected ?? UNPAIRED)
  }

  #try(actual: number, window: Window): boolean {
    this.gaveUp ||= this.#triesLeft-- <= 0
    return !this.gaveUp && this.#fits(actual, window.expected)
  }

  #nextFree(from: number): number {
    const { pool } = this.#candidates
    let free = from
    while (free < pool.length && this.#holders[pool[free] as number]) free = this.#skips[free] as number
    for (let position = from; position < free; ) {
      const next = this.#skips[position] as number
      this.#skips[position] = free
      position = next
    }
    return free
  }

  #firstFit(stopsWhenHopeless: boolean): boolean {
    const { pool, windows } = this.#candidates
    while (this.#nextWindow < windows.length) {
      const window = windows[this.#nextWindow++] as Window
      let at = this.#nextFree(window.from)
      while (at < window.to && !this.gaveUp && !this.#try(pool[at] as number, window))
        at = this.#nextFree(at + 1)
      if (this.gaveUp) return false
      if (at < window.to) this.#holders[pool[at] as number] = window
      else if (this.#unpaired.push(window) === 1 && stopsWhenHopeless && this.#edgesOf(window).length === 0)
        return false
    }
    return true
  }

  #edgesOf(window: Window): readonly number[] {
    const edges =
      this.#edges.get(window) ??
      this.#candidates.pool.slice(window.from, window.to).filter((actual) => this.#try(actual, window))
    this.#edges.set(window, edges)
    return edges
  }

  /** Whether the first free actual item fits nothing at all: a cheap proof that re-pairing cannot help. */
  #hasOutcast(): boolean {
    const { pool, windows } = this.#candidates
    const outcast = pool[this.#nextFree(0)]
    return outcast === undefined || !windows.some((window) => this.#try(outcast, window))
  }

  #repair(): void {
    // With no free item left in any bucket, there is nowhere for a path to end.
    while (this.#unpaired.length > 0 && !this.gaveUp && this.#nextFree(0) < this.#candidates.pool.length) {
      const visited = new Set<number>()
      const before = this.#unpaired.length
      this.#unpaired = this.#unpaired.filter((window) => !this.#augment(window, visited))
      if (this.#unpaired.length === before) return
    }
  }

  /** Depth first and without recursion, as a path may run through every item. */
  #augment(start: Window, visited: Set<number>): boolean {
    const path: Frame[] = []
    let entering: Window | undefined = start
    while (!this.gaveUp) {
      if (entering) {
        const edges = this.#edgesOf(entering)
        const free = edges.findIndex((actual) => !this.#holders[actual])
        path.push({ window: entering, edges, next: free + 1 })
        if (free >= 0) {
          for (const frame of path) this.#holders[frame.edges[frame.next - 1] as number] = frame.window
          return true
        }
        entering = undefined
      }
      const frame = path.at(-1)
      if (!frame) break
      const actual = frame.edges[frame.next++]
      if (actual === undefined) path.pop()
      else if (!visited.has(actual)) {
        visited.add(actual)
        entering = this.#holders[actual]
      }
    }
    return false
  }
}
