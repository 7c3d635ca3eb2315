import type { IsAny } from '../compare/expected.js'

/**
 * The subject `S` of a step whose arguments were checked against `T`. The compiler reads `S` as `any`
 * while it infers `T`, so this is `T` then. A step made ahead of its use still passes on the type of `S`.
 */
export type Subject<S, T> = IsAny<S> extends true ? T : S
