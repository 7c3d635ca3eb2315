import type { Scope } from '../rules/scope.js'
import type { Trail } from '../rules/trail.js'

export type Cause =
  | 'value'
  | 'class'
  /** One of two lists has a hole here. */
  | 'hole'
  /** Two things that are no data, such as promises. */
  | 'identity'
  /** All that could tell the two apart cannot be compared. */
  | 'undecided'
  /** They differ inside, where one of them redacts itself. */
  | 'redacted'
  /** A list has no counterpart for an item whose position means nothing. */
  | 'unpaired'
  /** A path of `only` is on neither side. */
  | 'unknownPath'
  /** A matcher's own words. */
  | { readonly note: string }
  /** All that an assertion in the expected value said, escaped already. */
  | { readonly said: string }
  /** The position that the item has in the expected list. */
  | { readonly movedFrom: number }
  | { readonly reordered: Reordering }
  /** The position after which a list was searched in vain. */
  | { readonly absentAfter: number }
  /** The text that was searched in vain. */
  | { readonly absentFrom: string }

/** More moves in one list than are worth naming. */
export interface Reordering {
  readonly count: number
  readonly first: readonly (readonly [got: number, wanted: number])[]
  /** Nothing else differs in the list. */
  readonly areAll: boolean
  readonly isReversed: boolean
}

/** A difference as the engine finds it, before it is put into words. */
export interface Mismatch {
  readonly cause: Cause
  readonly actual: unknown
  readonly expected: unknown
  readonly scope: Scope
  readonly trail: Trail
}

export type Remark = 'private field' | 'aligned' | 'same items' | 'recorded in a search'

const MAX_KEPT_PATH_KEYS = 5_000_000

/** Keeps the first mismatches, the firm ones ahead of the undecided, and counts them all. */
export class Findings {
  readonly mismatches: Mismatch[] = []
  readonly remarks = new Set<Remark>()
  /** Lines about them for the end of a failure, escaped already. */
  readonly notes: string[] = []
  total = 0
  #undecided = 0
  #firmKept = 0
  /** About how many values the explanation looked at. */
  work = 0
  /** The first path of `only` that neither side has, kept however late it comes. */
  unknownPath: Mismatch | undefined
  /** The first two DOM elements that were looked into, and in which no rule excuses anything. */
  elements: readonly [actual: object, expected: object] | undefined
  readonly #most: number
  #pathKeys = 0

  constructor(most: number) {
    this.#most = most
  }

  static of(...mismatches: Mismatch[]): Findings {
    const findings = new Findings(mismatches.length)
    for (const mismatch of mismatches) findings.add(mismatch)
    return findings
  }

  /** Whether the values differ only in what cannot be compared. */
  get isUndecided(): boolean {
    return this.total > 0 && this.#undecided === this.total
  }

  add(mismatch: Mismatch): void {
    const isFirm = mismatch.cause !== 'undecided'
    this.total++
    if (!isFirm) this.#undecided++
    if (mismatch.cause === 'unknownPath') this.unknownPath ??= mismatch
    const place = isFirm ? this.#firmKept : this.mismatches.length
    if (place >= this.#most || this.#pathKeys > MAX_KEPT_PATH_KEYS) return
    this.#pathKeys += mismatch.trail?.length ?? 0
    this.mismatches.splice(place, 0, mismatch)
    if (isFirm) this.#firmKept++
    if (this.mismatches.length > this.#most) this.mismatches.pop()
  }
}
