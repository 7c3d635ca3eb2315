import type { IsAny } from '../../compare/types/expected.js'

/**
 * The subject `S` of a step whose arguments were checked against `T`. The compiler reads `S` as `any`
 * while it infers `T`, so this is `T` then. A step made ahead of its use still passes on the type of `S`.
 */
export type Subject<S, T> = IsAny<S> extends true ? T | ChainOn<T> : S

/** A chain's `.at` and `.each` offer a step the type of a chain. This lets the step take `T` from it. */
export interface ChainOn<T> {
  readonly '~subject'?: T
  readonly assertEq: unknown
}
