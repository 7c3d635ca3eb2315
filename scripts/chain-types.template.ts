// The hand-written part of `src/flow/generated/chain-types.ts`. A chain and its methods name each other,
// so they have to end up in one file.

import type { PathText } from '../src/compare/types/paths.js'
import type { AnyArguments, IsGeneric } from '../src/define/types/generic-helpers.js'
import type { IsAsync } from '../src/define/types/narrowing.js'
import type { ElementOf, KeyIn, PathIn, ValueAt, ValueAtPath } from '../src/flow/inside-types.js'
import type { On } from '../src/flow/pipe.js'
import type { KeyFor, Reached } from '../src/flow/step-types.js'

/**
 * A chain on a subject of type `T`. `Async` says whether it has to be awaited, and `Added` holds the
 * assertions from `createFlow`.
 *
 * @example
 * const isSorted = (chain: Flow<number[]>) => chain.map((list) => [...list].sort()).assertEq(chain.value)
 * flow({ scores: [1, 2] }).at('scores', isSorted)
 */
export type Flow<T, Async extends boolean = false, Added = unknown> = (unknown extends Added
  ? unknown
  : AddedMethods<T, Async, Added>) &
  ([keyof Added & keyof Methods<T, Async, Added>] extends [never]
    ? Methods<T, Async, Added>
    : Omit<Methods<T, Async, Added>, keyof Added>) &
  (Async extends true ? Pick<Promise<T>, 'then' | 'catch' | 'finally'> : unknown)

export type StartFlow<Added = unknown> = <T>(subject: T) => After<[T], T, false, Added>

/** The chain after something that gave `Results`: async from the first promise on. */
type After<Results extends unknown[], T, Async extends boolean, Added> = Flow<
  Awaited<T>,
  Async extends true ? true : IsAsync<Results>,
  Added
>

/** Marks a chain that has been through a generic extractor, whose result the compiler cannot work out. */
type Erased = { readonly '~erased': never }

/** An added assertion can be called only on a subject that it takes, or on one that has lost its type. */
type AddedMethods<T, Async extends boolean, Added> = {
  [Name in keyof Added as Exclude<Name, keyof Erased>]: PartsOf<Added[Name], T> extends [
    infer Accepted,
    infer Args extends unknown[],
    infer Result,
  ]
    ? [T] extends [Accepted]
      ? (...args: Args) => AfterAdded<Added[Name], Result, T, Async, Added>
      : [unknown, Added] extends [T, Erased]
        ? (...args: Args) => AfterAdded<Added[Name], Result, T, Async, Added>
        : 'This assertion does not take a subject of this type'
    : never
}

type AfterAdded<Made, Result, T, Async extends boolean, Added> = Made extends { readonly '~extracts': true }
  ? After<[Result], Result, Async, Made extends { readonly '~generic': unknown } ? Added & Erased : Added>
  : After<[Result], T, Async, Added>

/** The subject, the arguments and the result of a helper. The arguments of a generic one are not checked. */
type PartsOf<Made, T> = Made extends {
  readonly '~generic': [infer Accepted, infer Args extends unknown[], infer Result]
}
  ? [Accepted, AnyArguments<Accepted, Args, T>, Result]
  : Made extends (subject: infer Accepted, ...args: infer Args) => infer Result
    ? [
        Accepted,
        IsGeneric<Made> extends true
          ? 'step' extends keyof Made
            ? Args
            : AnyArguments<Accepted, Args, T>
          : Args,
        Result,
      ]
    : never

type Inner<T, Added, Result> = (chain: After<[T], T, false, Added>) => Result

// Without `in out`, the compiler would work out how each method varies with each parameter, at the first `.at`.
interface Methods<in out T, in out Async extends boolean, in out Added> {
  /** The subject. In an async chain, a promise of it. */
  readonly value: Async extends true ? Promise<T> : T
  /** Gives a step in `.at` or `.each` the type of its subject. Not there at run time. */
  readonly '~subject'?: T
  /** Goes on with the value at `key`. A negative position counts from the end. Fails if there is none. */
  get<Key extends KeyIn<T>>(key: Key): After<[ValueAt<T, Key>], ValueAt<T, Key>, Async, Added>
  /** Goes on with the value at a path, such as `'home.zip'`. Fails if there is none. With `*`, it is the list of all that the path reaches. */
  get<P extends PathText>(path: PathIn<T, P>): After<[ValueAtPath<T, P>], ValueAtPath<T, P>, Async, Added>
  /** Goes on with the list of all the subject's elements. */
  get<P extends '*'>(path: PathIn<T, P>): After<[ValueAtPath<T, P>], ValueAtPath<T, P>, Async, Added>
  // With four overloads, the compiler explains a mistake by the last alone.
  /** Goes on with the value at a key or a path. Fails if there is none. */
  get<const Key>(key: KeyFor<T, Key>): After<[Reached<T, Key>], Reached<T, Key>, Async, Added>
  /**
   * Adds a line to any failure further down the chain. A function gets the subject at this point, and is called only
   * for a failure. In an async chain it may be async.
   */
  withContext(context: string | ((subject: T) => unknown)): Flow<T, Async, Added>
  /** Goes on with the result of `fn`. */
  map<A>(fn: (subject: T) => A): After<[A], A, Async, Added>
  /** Goes on with the result of the steps. */
  pipe<A>(a: On<T, A>): After<[A], A, Async, Added>
  pipe<A, B>(a: On<T, A>, b: On<A, B>): After<[A, B], B, Async, Added>
  pipe<A, B, C>(a: On<T, A>, b: On<A, B>, c: On<B, C>): After<[A, B, C], C, Async, Added>
  pipe<A, B, C, D>(a: On<T, A>, b: On<A, B>, c: On<B, C>, d: On<C, D>): After<[A, B, C, D], D, Async, Added>
  pipe<A, B, C, D, E>(
    a: On<T, A>,
    b: On<A, B>,
    c: On<B, C>,
    d: On<C, D>,
    e: On<D, E>,
  ): After<[A, B, C, D, E], E, Async, Added>
  pipe<A, B, C, D, E, F>(
    a: On<T, A>,
    b: On<A, B>,
    c: On<B, C>,
    d: On<C, D>,
    e: On<D, E>,
    f: On<E, F>,
  ): After<[A, B, C, D, E, F], F, Async, Added>
  /** Checks the value at `key`, and keeps the subject. A failure's path starts with the key. */
  at<Key extends KeyIn<T>, R>(key: Key, check: Inner<ValueAt<T, Key>, Added, R>): After<[R], T, Async, Added>
  /** Checks the value at a path, and keeps the subject. A failure's path starts with it. */
  at<P extends PathText, R>(
    path: PathIn<T, P>,
    check: Inner<ValueAtPath<T, P>, Added, R>,
  ): After<[R], T, Async, Added>
  /** Runs an assertion or a step on the value at a key or a path, and keeps the subject. */
  at<const Key, R>(key: KeyFor<T, Key>, step: (value: Reached<T, Key>) => R): After<[R], T, Async, Added>
  /** Checks each element, and keeps the subject. Fails if there are none. */
  each<R>(check: Inner<ElementOf<T>, Added, R>): After<[R], T, Async, Added>
  /** Runs an assertion or a step on each element, and keeps the subject. Fails if there are none. */
  each<R>(step: (element: ElementOf<T>) => R): After<[R], T, Async, Added>
  // The assertions go here.
}
