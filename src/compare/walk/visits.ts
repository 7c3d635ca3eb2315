import { MAX_CROSSED_PAIRS, pastLimit } from '../../errors/limits.js'
import type { Scope } from '../../rules/scope.js'

export interface Visit {
  readonly expected: unknown
  /** An open pair is taken to be the same, which is what ends a cycle. */
  state: 'open' | 'same' | 'different' | 'forgotten'
}

/** The pairs that a walk has met, so that cycles end and shared objects are compared once. */
export class Visits {
  // Nearly every object meets one partner, so a second map is made only for those that meet more.
  readonly #byScope = new Map<Scope, Map<unknown, Visit | Map<unknown, Visit>>>()
  readonly #log: Visit[] = []
  readonly #sharedPartners = new Set<unknown>()
  #crossedPairs = 0

  find(actual: unknown, expected: unknown, scope: Scope): Visit | undefined {
    const known = this.#byScope.get(scope)?.get(actual)
    if (known === undefined) return undefined
    const visit = known instanceof Map ? known.get(expected) : known
    return visit && Object.is(visit.expected, expected) && visit.state !== 'forgotten' ? visit : undefined
  }

  /** The first expected value that `actual` was paired with, if it is still taken to equal it. */
  partnerOf(actual: unknown, scope: Scope): unknown {
    const known = this.#byScope.get(scope)?.get(actual)
    const visit = known instanceof Map ? known.values().next().value : known
    return visit?.state === 'open' || visit?.state === 'same' ? visit.expected : undefined
  }

  open(actual: unknown, expected: unknown, scope: Scope): Visit {
    const visit: Visit = { expected, state: 'open' }
    this.#log.push(visit)
    const byActual = this.#byScope.get(scope) ?? new Map<unknown, Visit | Map<unknown, Visit>>()
    if (byActual.size === 0) this.#byScope.set(scope, byActual)
    const known = byActual.get(actual)
    if (known === undefined) {
      byActual.set(actual, visit)
      return visit
    }
    const partners = known instanceof Map ? known : new Map([[known.expected, known]])
    byActual.set(actual, partners.set(expected, visit))
    this.#countCrossing(expected)
    return visit
  }

  get mark(): number {
    return this.#log.length
  }

  /** After a failed trial: its "same" verdicts may rest on an open pair that turned out different. */
  forgetSince(mark: number): void {
    for (const visit of this.#log.splice(mark)) if (visit.state !== 'different') visit.state = 'forgotten'
  }

  #countCrossing(expected: unknown): void {
    if (!this.#sharedPartners.has(expected)) this.#sharedPartners.add(expected)
    else if (++this.#crossedPairs > MAX_CROSSED_PAIRS) {
      throw pastLimit(
        'the two values share or loop through their objects in such different ways that they pass the limit ' +
          'of 1,500,000 repeated pairs. Compare a smaller part, or skip back references with `except`.',
      )
    }
  }
}
