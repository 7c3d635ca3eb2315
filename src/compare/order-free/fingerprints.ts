/** A part that a matcher or predicate decides, and that no fingerprint may depend on. */
export const LOOSE = 'loose'

/** Where an expected item is loose. `undefined` is exact throughout. */
export type Mask =
  | undefined
  | typeof LOOSE
  | {
      /** Only these keys count, as in a pattern. */
      readonly partial: boolean
      readonly parts: ReadonlyMap<unknown, Mask>
    }

/**
 * The fingerprints of a list, by index. Two items can be equal only if their hashes are, and their
 * positions are within the radius. Kept in columns, as an object for each item made the garbage
 * collector the main cost of a long list.
 */
export class Fingerprints {
  readonly hashes: Int32Array
  /** A weighted sum of the numbers or times that are under `within`. */
  readonly positions: Float64Array
  readonly radii: Float64Array
  readonly masks: Mask[]

  /** Until they are set, they rule nothing out. */
  constructor(count: number) {
    this.hashes = new Int32Array(count)
    this.positions = new Float64Array(count)
    this.radii = new Float64Array(count)
    this.masks = new Array(count).fill(LOOSE)
  }

  forget(index: number): void {
    this.hashes[index] = 0
    this.positions[index] = 0
    this.masks[index] = LOOSE
  }
}
