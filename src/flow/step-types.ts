import type { IsAny } from '../compare/types/expected.js'
import type { TheSubjectHasNoField } from '../compare/types/paths.js'
import type { ChainOn } from '../define/types/places.js'
import type { KeyIn, ValueAt, ValueAtPath } from './inside-types.js'

/** What a key or a path leads to in a `T`. */
export type Reached<T, Key> = unknown extends T
  ? T
  : Key extends KeyIn<T>
    ? ValueAt<T, Key>
    : ValueAtPath<T, Key>

export type KeyFor<T, Key> = [Reached<T, Key>] extends [never] ? TheSubjectHasNoField<Key> : Key

/** A method's type, so that a step for one kind of value fits where the subject's type is not known yet. */
export type Then<Input, Output> = { step(subject: Awaited<Input>): Output }['step']

/** Steps that each get the result of the one before. */
export type InTurn<T, A, B, C, D, E, F> = [
  Then<T, A>,
  Then<A, B>?,
  Then<B, C>?,
  Then<C, D>?,
  Then<D, E>?,
  Then<E, F>?,
]

declare const UNUSED: unique symbol

/** The result of a step that was not given. */
export type Unused = typeof UNUSED

export type LastOf<Results extends unknown[]> = Results extends [...infer Rest, infer Last]
  ? [Last, Unused] extends [Unused, Last]
    ? IsAny<Last> extends true
      ? Last
      : LastOf<Rest>
    : Last
  : never

/** The second member keeps the compiler from making a helper generic, which the steps inside could not check. */
export interface Helper<T, Result> {
  (subject: T | ChainOn<T>): Result
  readonly '~helper'?: never
}
