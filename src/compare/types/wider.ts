import type { Matcher } from '../create-matcher.js'
import type { Atom, Callable, Leeway, Like, Primitive, Widened } from './expected.js'

// An expected value may have a wider type than its subject, as a variable or a lookup often does. To tell such a type
// from a misspelt literal, an assertion captures the type `E` of what it was given, and asks here.

/** `E`, if it is not what the assertion takes anyway, and yet some value of it could match a `T`. */
export type Wider<T, E, L extends Leeway = never> = [Widens<T, E, L>] extends [true] ? E | Copy<E> : never

/**
 * Of a union, the compiler gives `Wider` just one member. So a second parameter captures the whole type `U`, with
 * this as its constraint.
 */
export type Overlapping<T, U> = [Widens<T, U, never>] extends [true] ? unknown : never

/** The compiler infers a mapped type from an object before it has typed the callbacks in it. */
type Copy<E> = { [K in keyof E]: E[K] }

type Widens<T, E, L extends Leeway> = [E] extends [Like<T, L>] ? false : Overlaps<T, E, L, []>

type Nothing = null | undefined

/**
 * Branch by branch: too deep to tell, nothing is known of `E`, it is a plain absence, and `T` is that of a
 * variable which only a callback sets. Otherwise one member of `E` has to fit.
 */
type Overlaps<T, E, L extends Leeway, Depth extends 1[]> = Depth['length'] extends 6
  ? true
  : unknown extends E
    ? true
    : [E] extends [Nothing]
      ? true
      : unknown extends T
        ? true
        : [T] extends [Nothing]
          ? true
          : true extends Fits<T, NonNullable<E>, L, [...Depth, 1]>
            ? true
            : false

/** Takes each member of `E` in turn: a whole value fits if either type has the other. */
type Fits<T, E, L extends Leeway, Depth extends 1[]> = E extends
  | Atom
  | Matcher<never>
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  ? E extends Like<T, L>
    ? true
    : T extends E
      ? true
      : E extends Primitive
        ? IsSpeltAs<T, E>
        : CollectionFits<T, E, L, Depth>
  : T extends Atom
    ? T extends E
      ? [keyof E] extends [never]
        ? true
        : false
      : false
    : E extends readonly unknown[]
      ? T extends readonly unknown[]
        ? ListFits<T, E, L, Depth>
        : false
      : ObjectFits<T, E, L, Depth>

/** A branded text or number may be any literal of its kind, and an enum's member is its value. */
type IsSpeltAs<T, E> = [T, T] extends [Widened<E>, object]
  ? true
  : T extends string
    ? E extends `${T}`
      ? true
      : false
    : false

type CollectionFits<T, E, L extends Leeway, Depth extends 1[]> = [T, E] extends [
  ReadonlyMap<unknown, infer Got>,
  ReadonlyMap<unknown, infer Wanted>,
]
  ? Overlaps<Got, Wanted, L, Depth>
  : [T, E] extends [ReadonlySet<infer Got>, ReadonlySet<infer Wanted>]
    ? Overlaps<Got, Wanted, L, Depth>
    : false

type All<Verdicts> = false extends Verdicts ? false : true

/** Two tuples are held against each other position by position. */
type ListFits<
  T extends readonly unknown[],
  E extends readonly unknown[],
  L extends Leeway,
  Depth extends 1[],
> = number extends E['length']
  ? Overlaps<T[number], E[number], L, Depth>
  : E['length'] extends T['length']
    ? All<{ [At in keyof E]: Overlaps<At extends keyof T ? T[At] : T[number], E[At], L, Depth> }[number]>
    : false

type RequiredKey<T> = keyof { [K in keyof T as Record<never, never> extends Pick<T, K> ? never : K]: K }

/** The fields of a literal that is written in place are read-only, and it has no others than those. */
type IsWrittenInPlace<E> =
  (<X>() => X extends E ? 1 : 2) extends <X>() => X extends { readonly [K in keyof E]: E[K] } ? 1 : 2
    ? true
    : false

/** The type `object` says nothing of keys, on either side. Nor does `Error`, to which anyone may have added a `code`. */
type IsOpen<T, E, L extends Leeway> = [keyof T] extends [never]
  ? true
  : [keyof E] extends [never]
    ? string extends E
      ? false
      : true
    : [Error, T, 'partial'] extends [T, Error, L]
      ? true
      : false

/** Methods are not held against each other, as they make two uses of one generic class look unrelated. */
type ObjectFits<T, E, L extends Leeway, Depth extends 1[]> = string extends keyof E
  ? true
  : IsOpen<T, E, L> extends true
    ? true
    : [T, IsWrittenInPlace<E>] extends [E, false]
      ? true
      : [Exclude<RequiredKey<T>, 'partial' extends L ? PropertyKey : keyof E>] extends [never]
        ? All<
            {
              [K in keyof E]-?: K extends keyof T
                ? [T[K], E[K], IsWrittenInPlace<E>] extends [
                    Callable | undefined,
                    Callable | undefined,
                    false,
                  ]
                  ? true
                  : Overlaps<T[K], E[K], L, Depth>
                : K extends RequiredKey<E>
                  ? false
                  : true
            }[keyof E]
          >
        : false

export type WiderPattern<T, E> = Wider<T, E, 'partial' | 'predicates'>

/** `Accepted`, once `U` is known. Until then the compiler must not see it, or it would take its members out of `U`. */
export type Besides<U, Accepted> = U | [Accepted][[U] extends [unknown] ? 0 : never]
