import type { Steps } from '../assertions/all.js'
import type { Change, Reading } from '../assertions/changes.js'
import type { Only } from '../assertions/collections.js'
import type { Polling } from '../assertions/eventually.js'
import type { ErrorDescription, ErrorPredicate, Thrown } from '../assertions/throws.js'
import type {
  ErrorContent,
  FieldValues,
  Keys,
  MessageOf,
  NotOk,
  Ok,
  OkContent,
  Part,
} from '../assertions/types/contents.js'
import type { Known, Pattern } from '../assertions/types/expected.js'
import type {
  Both,
  FieldOfAny,
  IsAsync,
  KeyOfAny,
  Matched,
  Resolved,
  Truthy,
  Written,
} from '../assertions/types/narrowing.js'
import type {
  ExpectedWith,
  ItemOf,
  OptionName,
  Options,
  OtherWith,
  Returned,
} from '../assertions/types/options.js'
import type { Timeout } from '../assertions/waiting.js'
import type { Matcher } from '../compare/create-matcher.js'
import type { FailureFields, FailureMessage, ResultOf, SubjectOf } from '../meta/assertion-fails.js'
import type { Duration } from '../time/duration.js'
import type { On } from './pipe.js'

/**
 * A chain on a subject of type `T`. `Async` says whether it has to be awaited, and `Added` holds the
 * assertions from `createFlow`.
 *
 * @example
 * const isSorted = (chain: Flow<number[]>) => chain.map((list) => [...list].sort()).assertEq(chain.value)
 * flow({ scores: [1, 2] }).at('scores', isSorted)
 */
export type Flow<T, Async extends boolean = false, Added = unknown> = Methods<T, Async, Added> &
  (unknown extends Added ? unknown : AddedMethods<T, Async, Added>) &
  (Async extends true ? Pick<Promise<T>, 'then' | 'catch' | 'finally'> : unknown)

export type StartFlow<Added = unknown> = <T>(subject: T) => After<[T], T, false, Added>

/** The chain after something that gave `Results`: async from the first promise on. */
type After<Results extends unknown[], T, Async extends boolean, Added> = Flow<
  Known<Awaited<T>>,
  Async extends true ? true : IsAsync<Results>,
  Added
>

/** An added assertion can be called only on a subject that it takes. */
type AddedMethods<T, Async extends boolean, Added> = {
  [Name in keyof Added]: Added[Name] extends (subject: infer Subject, ...args: infer Args) => infer Result
    ? [T] extends [Subject]
      ? (...args: Args) => After<[Result], T, Async, Added>
      : 'This assertion does not take a subject of this type'
    : never
}

type KeyIn<T> = T extends ReadonlyMap<infer Key, unknown> ? Key : KeyOfAny<T>
type ValueAt<T, Key> = T extends ReadonlyMap<unknown, infer Value> ? Value : FieldOfAny<T, Key>
type ElementOf<T> = unknown extends T
  ? unknown
  : T extends ReadonlyMap<unknown, infer Value>
    ? Value
    : T extends Iterable<unknown>
      ? ItemOf<T>
      : T[keyof T]
type Inner<T, Added, Result> = (chain: After<[T], T, false, Added>) => Result

interface Methods<T, Async extends boolean, Added> {
  /** The subject. In an async chain, a promise of it. */
  readonly value: Async extends true ? Promise<T> : T
  /** Goes on with the value at `key`. Fails if there is none. */
  get<Key extends KeyIn<T>>(key: Key): After<[ValueAt<T, Key>], ValueAt<T, Key>, Async, Added>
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
  /** Checks each element, and keeps the subject. Fails if there are none. */
  each<R>(check: Inner<ElementOf<T>, Added, R>): After<[R], T, Async, Added>

  assertEq<K extends OptionName = never, P extends string = never, R = never, N = unknown>(
    // A conditional, as a union with `unknown` would lose the place to infer `N` from.
    expected: [N] extends [never] ? Matcher<T, N> : ExpectedWith<T, K>,
    options?: Options<T, K, P, R>,
  ): Flow<Returned<Both<T, N>, K, R>, Async, Added>
  refuteEq<K extends OptionName = never, P extends string = never, R = never>(
    other: OtherWith<T, K>,
    options?: Options<T, K, P, R>,
  ): Flow<Returned<T, K, R>, Async, Added>
  assertContains<K extends OptionName = never, P extends string = never, R = never>(
    part: Part<T, K>,
    options?: Options<T, K, P, R>,
  ): Flow<Returned<T, K, R>, Async, Added>
  refuteContains: this['assertContains']
  assertMatch<const P extends Pattern<T>>(pattern: Written<T, P>): Flow<Matched<T, P>, Async, Added>
  assertFields(fields: FieldValues<T> | Keys<T>): Flow<T, Async, Added>
  refuteFields(keys: PropertyKey | readonly PropertyKey[]): Flow<T, Async, Added>
  assertNoValue(keys: Keys<T>, noValue?: unknown): Flow<T, Async, Added>
  refuteNoValue(keys: Keys<T>, noValue?: unknown): Flow<T, Async, Added>
  assert(message?: string): Flow<Truthy<T>, Async, Added>
  refute(message?: string): Flow<T, Async, Added>
  assertPresent(message?: string): Flow<NonNullable<T>, Async, Added>
  assertEmpty(message?: string): Flow<T, Async, Added>
  assertRecent(recency?: Duration): Flow<NonNullable<T>, Async, Added>
  assertThat<R, V>(
    action: (subject: T) => R,
    options: Change<[subject: T], V>,
  ): After<[R, V], T, Async, Added>
  refuteThat<R, V>(
    action: (subject: T) => R,
    options: Reading<[subject: T], V>,
  ): After<[R, V], T, Async, Added>
  assertThrows<D extends ErrorDescription = Error>(
    expected?: D | ErrorPredicate,
    message?: string | RegExp,
  ): Flow<Thrown<D>, Async, Added>
  assertRejects<D extends ErrorDescription = Error>(
    expected?: D | ErrorPredicate,
    message?: string | RegExp,
  ): Flow<Thrown<D>, true, Added>
  assertEventually<const P extends Pattern<Resolved<T>>>(
    pattern: Written<Resolved<T>, P>,
    options?: Polling,
  ): Flow<Matched<Resolved<T>, P>, true, Added>
  assertAll<A, B = void, C = void, D = void, E = void, F = void>(
    ...steps: Steps<T, A, B, C, D, E, F>
  ): After<[A, B, C, D, E, F], T, Async, Added>
  assertOk(): Flow<Ok<T>, Async, Added>
  assertError(): Flow<NotOk<T>, Async, Added>
  okContent(): Flow<OkContent<T>, Async, Added>
  errorContent(): Flow<ErrorContent<T>, Async, Added>
  singletonContent(): Flow<Only<T>, Async, Added>
  receiveOnly(pattern: Pattern<MessageOf<T>>, timeout?: Timeout): Flow<T, true, Added>
  receiveExactly(patterns: readonly Pattern<MessageOf<T>>[], timeout?: Timeout): Flow<T, true, Added>
  assertReceive(pattern: Pattern<MessageOf<T>>, timeout?: Timeout): Flow<T, true, Added>
  refuteReceive(pattern?: Pattern<MessageOf<T>>, timeout?: Timeout): Flow<T, true, Added>
  assertReceived(pattern: Pattern<MessageOf<T>>): Flow<T, Async, Added>
  refuteReceived(pattern?: Pattern<MessageOf<T>>): Flow<T, Async, Added>
  receive<const P extends Pattern<MessageOf<T>> = Pattern<MessageOf<T>>>(
    pattern?: Written<MessageOf<T>, P>,
    timeout?: Timeout,
  ): Flow<Matched<MessageOf<T>, P>, true, Added>
  assertionFailsFor(
    subject: SubjectOf<T>,
    message: FailureMessage,
    fields?: FailureFields,
  ): After<[ResultOf<T>], T, Async, Added>
}
