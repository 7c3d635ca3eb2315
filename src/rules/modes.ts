/** How the library itself looks at two values. Unlike rules, no test asks for these. */
export interface Modes {
  /** Lists and bytes are the digits of some value here, so no rule on numbers or order enters them. */
  readonly rigid?: boolean | undefined
  /** Both sides are data, as two snapshots are, so nothing in the expected one judges for itself. */
  readonly literal?: boolean | undefined
  /** The expected value is a recorded one, in which a literal may stand for an instance. */
  readonly asRecorded?: boolean | undefined
  /** What cannot be compared counts as equal. A refutation asks so, to learn whether a difference is firm. */
  readonly hopeful?: boolean | undefined
  /** This place is inside two instances of a class. Only kept track of where an undecided pair has to be known. */
  readonly inInstance?: boolean | undefined
  readonly lens?: LensKey | undefined
  readonly focus?: Focus | undefined
}

/** What a test is about, which a failure shows of a value before anything else. */
export interface Focus {
  readonly keys: ReadonlySet<unknown>
  readonly isAboutText: boolean
}

/** What a scope has to know of a lens. `compare/lens.ts` has the rest. */
export interface LensKey {
  /** Two lenses of one name are the same. */
  readonly name: string
  /** Through it, keys that the expected value lacks are ignored. */
  readonly isPartial: boolean
}
