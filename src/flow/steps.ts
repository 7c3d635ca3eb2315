import type { Steps } from '../assertions/all.js'
import * as direct from '../assertions/chainable.js'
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
import type { IsAny, Known, Pattern } from '../assertions/types/expected.js'
import type { Both, Eventually, Matched, Resolved, Truthy, Written } from '../assertions/types/narrowing.js'
import type {
  ExpectedOrMatcher,
  OptionName,
  Options,
  OtherWith,
  Returned,
} from '../assertions/types/options.js'
import type { Timeout } from '../assertions/waiting.js'
import {
  assertionFailsFor as directFailsFor,
  type FailureFields,
  type FailureMessage,
  type ResultOf,
  type SubjectOf,
} from '../meta/assertion-fails.js'
import type { Duration } from '../time/duration.js'
import type { Time } from '../time/instant.js'

function stepOf<F>(assertion: object): F {
  return Reflect.get(assertion, Symbol.for('flow-assert.toStep'))()
}

// Where the arguments depend on the subject, `T` is inferred from the place where the step is used.
// Where they do not, the step itself is generic.

/**
 * The subject `S` of a step whose arguments were checked against `T`. The compiler reads `S` as `any`
 * while it infers `T`, so this is `T` then. A step made ahead of its use still passes on the type of `S`.
 */
type Subject<S, T> = IsAny<S> extends true ? T : S
type Keeping = <T>(subject: T) => Known<T>
type MessagePattern<Box> = NoInfer<Pattern<MessageOf<Box>>>
type Search = <T, K extends OptionName = never, P extends string = never, R = never>(
  part: Part<T, K>,
  options?: Options<T, K, P, R>,
) => <S extends T>(subject: Subject<S, T>) => Returned<Known<S>, K, R>

/**
 * `assertEq` as a step.
 *
 * @example
 * pipe([2, 1], step.assertEq([1, 2], { ignoreOrder: true }))
 */
export const assertEq: <T, K extends OptionName = never, P extends string = never, R = never, N = unknown>(
  expected: ExpectedOrMatcher<T, K, N>,
  options?: Options<T, K, P, R>,
) => <S extends T>(subject: Subject<S, T>) => Returned<Both<Known<S>, NoInfer<N>>, K, R> =
  /* @__PURE__ */ stepOf(direct.assertEq)

/**
 * `refuteEq` as a step.
 *
 * @example
 * pipe([2, 1], step.refuteEq([1, 2]))
 */
export const refuteEq: <T, K extends OptionName = never, P extends string = never, R = never>(
  other: OtherWith<T, K>,
  options?: Options<T, K, P, R>,
) => <S extends T>(subject: Subject<S, T>) => Returned<Known<S>, K, R> = /* @__PURE__ */ stepOf(
  direct.refuteEq,
)

/**
 * `assertContains` as a step.
 *
 * @example
 * pipe(['tea', 'jam'], step.assertContains('tea'))
 */
export const assertContains: Search = /* @__PURE__ */ stepOf(direct.assertContains)

/**
 * `refuteContains` as a step.
 *
 * @example
 * pipe(['tea', 'jam'], step.refuteContains('milk'))
 */
export const refuteContains: Search = /* @__PURE__ */ stepOf(direct.refuteContains)

/**
 * `assertMatch` as a step.
 *
 * @example
 * pipe({ name: 'Ada', age: 36 }, step.assertMatch({ name: /^A/ }))
 */
export const assertMatch: <T, const P extends Pattern<T>>(
  pattern: Written<NoInfer<T>, P>,
) => <S extends T>(subject: Subject<S, T>) => NoInfer<Matched<S, P>> = /* @__PURE__ */ stepOf(
  direct.assertMatch,
)

/**
 * `assertFields` as a step.
 *
 * @example
 * await Promise.resolve({ name: 'Ada' }).then(step.assertFields({ name: 'Ada' }))
 */
export const assertFields: <T>(
  fields: FieldValues<T> | Keys<T>,
) => <S extends T>(subject: Subject<S, T>) => Known<S> = /* @__PURE__ */ stepOf(direct.assertFields)

/**
 * `refuteFields` as a step.
 *
 * @example
 * pipe({ name: 'Ada' }, step.refuteFields('password'))
 */
export const refuteFields: (keys: PropertyKey | readonly PropertyKey[]) => Keeping = /* @__PURE__ */ stepOf(
  direct.refuteFields,
)

/**
 * `assertNoValue` as a step.
 *
 * @example
 * pipe({ deletedAt: null }, step.assertNoValue('deletedAt'))
 */
export const assertNoValue: <T>(
  keys: Keys<T>,
  noValue?: unknown,
) => <S extends T>(subject: Subject<S, T>) => Known<S> = /* @__PURE__ */ stepOf(direct.assertNoValue)

/**
 * `refuteNoValue` as a step.
 *
 * @example
 * pipe({ id: 7 }, step.refuteNoValue('id'))
 */
export const refuteNoValue: <T>(
  keys: Keys<T>,
  noValue?: unknown,
) => <S extends T>(subject: Subject<S, T>) => Known<S> = /* @__PURE__ */ stepOf(direct.refuteNoValue)

/**
 * `assert` as a step.
 *
 * @example
 * pipe([1, 2].includes(2), step.assert())
 */
export const assert: (message?: string) => <T>(subject: T) => Truthy<Known<T>> = /* @__PURE__ */ stepOf(
  direct.assert,
)

/**
 * `refute` as a step.
 *
 * @example
 * pipe([1, 2].includes(3), step.refute())
 */
export const refute: (message?: string) => Keeping = /* @__PURE__ */ stepOf(direct.refute)

/**
 * `assertPresent` as a step.
 *
 * @example
 * pipe(['tea'].at(0), step.assertPresent(), (item) => item.toUpperCase())
 */
export const assertPresent: (message?: string) => <T>(subject: T) => NonNullable<Known<T>> =
  /* @__PURE__ */ stepOf(direct.assertPresent)

/**
 * `assertEmpty` as a step.
 *
 * @example
 * pipe(new Set(), step.assertEmpty())
 */
export const assertEmpty: (message?: string) => Keeping = /* @__PURE__ */ stepOf(direct.assertEmpty)

/**
 * `assertRecent` as a step.
 *
 * @example
 * pipe(new Date(), step.assertRecent([1, 'minute']))
 */
export const assertRecent: (
  recency?: Duration,
) => <T extends Time | null | undefined>(subject: T) => NonNullable<Known<T>> = /* @__PURE__ */ stepOf(
  direct.assertRecent,
)

/**
 * `assertThat` as a step. The action and the reader get the subject, which is kept.
 *
 * @example
 * pipe(['tea'], step.assertThat((cart) => cart.pop(), { changes: (cart) => cart.length, by: -1 }))
 */
export const assertThat: <T, R, V>(
  action: (subject: NoInfer<T>) => R,
  options: Change<[subject: NoInfer<T>], V>,
) => <S extends T>(subject: Subject<S, T>) => NoInfer<Eventually<[R, V], Known<S>>> = /* @__PURE__ */ stepOf(
  direct.assertThat,
)

/**
 * `refuteThat` as a step. The action and the reader get the subject, which is kept.
 *
 * @example
 * pipe(['tea'], step.refuteThat((cart) => cart.slice(1), { changes: (cart) => cart }))
 */
export const refuteThat: <T, R, V>(
  action: (subject: NoInfer<T>) => R,
  options: Reading<[subject: NoInfer<T>], V>,
) => <S extends T>(subject: Subject<S, T>) => NoInfer<Eventually<[R, V], Known<S>>> = /* @__PURE__ */ stepOf(
  direct.refuteThat,
)

/**
 * `assertThrows` as a step.
 *
 * @example
 * pipe(() => JSON.parse('{'), step.assertThrows(SyntaxError))
 */
export const assertThrows: <D extends ErrorDescription = Error>(
  expected?: D | ErrorPredicate,
  message?: string | RegExp,
) => (fn: () => unknown) => Thrown<D> = /* @__PURE__ */ stepOf(direct.assertThrows)

/**
 * `assertRejects` as a step.
 *
 * @example
 * await pipe(Promise.reject(new Error('no')), step.assertRejects('no'))
 */
export const assertRejects: <D extends ErrorDescription = Error>(
  expected?: D | ErrorPredicate,
  message?: string | RegExp,
) => (promise: unknown) => Promise<Thrown<D>> = /* @__PURE__ */ stepOf(direct.assertRejects)

/**
 * `assertEventually` as a step.
 *
 * @example
 * let tries = 0
 * await pipe(() => ++tries, step.assertEventually(2, { timeout: 5000 }))
 */
export const assertEventually: <T, const P extends Pattern<Resolved<T>>>(
  pattern: Written<NoInfer<Resolved<T>>, P>,
  options?: Polling,
) => <S extends T>(read: Subject<S, T>) => NoInfer<Promise<Matched<Resolved<S>, P>>> = /* @__PURE__ */ stepOf(
  direct.assertEventually,
)

/**
 * `assertAll` as a step.
 *
 * @example
 * pipe('green tea', step.assertAll(step.assertContains('tea'), step.refuteContains('milk')))
 */
export const assertAll: <T, A, B = void, C = void, D = void, E = void, F = void>(
  ...steps: Steps<T, A, B, C, D, E, F>
) => <S extends T>(subject: Subject<S, T>) => NoInfer<Eventually<[A, B, C, D, E, F], Known<S>>> =
  /* @__PURE__ */ stepOf(direct.assertAll)

/**
 * `assertOk` as a step.
 *
 * @example
 * pipe({ ok: true, value: 7 }, step.assertOk())
 */
export const assertOk: () => <T>(result: T) => Ok<T> = /* @__PURE__ */ stepOf(direct.assertOk)

/**
 * `assertError` as a step.
 *
 * @example
 * pipe({ ok: false, error: 'timeout' }, step.assertError())
 */
export const assertError: () => <T>(result: T) => NotOk<T> = /* @__PURE__ */ stepOf(direct.assertError)

/**
 * `okContent` as a step.
 *
 * @example
 * pipe({ ok: true, value: 7 }, step.okContent(), step.assertEq(7))
 */
export const okContent: () => <T>(result: T) => OkContent<T> = /* @__PURE__ */ stepOf(direct.okContent)

/**
 * `errorContent` as a step.
 *
 * @example
 * pipe({ ok: false, error: 'timeout' }, step.errorContent(), step.assertEq('timeout'))
 */
export const errorContent: () => <T>(result: T) => ErrorContent<T> = /* @__PURE__ */ stepOf(
  direct.errorContent,
)

/**
 * `singletonContent` as a step.
 *
 * @example
 * pipe(['tea'], step.singletonContent(), step.assertEq('tea'))
 */
export const singletonContent: () => <T>(collection: T) => Only<T> = /* @__PURE__ */ stepOf(
  direct.singletonContent,
)

/**
 * `receiveOnly` as a step.
 *
 * @example
 * const box = mailbox<string>()
 * box.send('saved')
 * await pipe(box, step.receiveOnly('saved'))
 */
export const receiveOnly: <T>(
  pattern: MessagePattern<T>,
  timeout?: Timeout,
) => <S extends T>(box: Subject<S, T>) => Promise<Known<S>> = /* @__PURE__ */ stepOf(direct.receiveOnly)

/**
 * `receiveExactly` as a step.
 *
 * @example
 * const box = mailbox<string>()
 * box.send('saved')
 * await pipe(box, step.receiveExactly(['saved']))
 */
export const receiveExactly: <T>(
  patterns: readonly MessagePattern<T>[],
  timeout?: Timeout,
) => <S extends T>(box: Subject<S, T>) => Promise<Known<S>> = /* @__PURE__ */ stepOf(direct.receiveExactly)

/**
 * `assertReceive` as a step.
 *
 * @example
 * const box = mailbox<string>()
 * box.send('saved')
 * await pipe(box, step.assertReceive('saved'))
 */
export const assertReceive: <T>(
  pattern: MessagePattern<T>,
  timeout?: Timeout,
) => <S extends T>(box: Subject<S, T>) => Promise<Known<S>> = /* @__PURE__ */ stepOf(direct.assertReceive)

/**
 * `refuteReceive` as a step.
 *
 * @example
 * await pipe(mailbox<string>(), step.refuteReceive(/error/, 10))
 */
export const refuteReceive: <T>(
  pattern?: MessagePattern<T>,
  timeout?: Timeout,
) => <S extends T>(box: Subject<S, T>) => Promise<Known<S>> = /* @__PURE__ */ stepOf(direct.refuteReceive)

/**
 * `assertReceived` as a step.
 *
 * @example
 * const box = mailbox<string>()
 * box.send('saved')
 * pipe(box, step.assertReceived('saved'))
 */
export const assertReceived: <T>(
  pattern: MessagePattern<T>,
) => <S extends T>(box: Subject<S, T>) => Known<S> = /* @__PURE__ */ stepOf(direct.assertReceived)

/**
 * `refuteReceived` as a step.
 *
 * @example
 * pipe(mailbox<string>(), step.refuteReceived())
 */
export const refuteReceived: <T>(
  pattern?: MessagePattern<T>,
) => <S extends T>(box: Subject<S, T>) => Known<S> = /* @__PURE__ */ stepOf(direct.refuteReceived)

/**
 * `receive` as a step.
 *
 * @example
 * const box = mailbox<string>()
 * box.send('saved')
 * await pipe(box, step.receive(), step.assertEq('saved'))
 */
export const receive: <T, const P extends Pattern<MessageOf<T>> = Pattern<MessageOf<T>>>(
  pattern?: Written<NoInfer<MessageOf<T>>, P>,
  timeout?: Timeout,
) => <S extends T>(box: Subject<S, T>) => NoInfer<Promise<Matched<MessageOf<S>, P>>> = /* @__PURE__ */ stepOf(
  direct.receive,
)

/**
 * `assertionFailsFor` as a step.
 *
 * @example
 * pipe(okContent, step.assertionFailsFor(['error', 'timeout'], 'Expected an ok result'))
 */
export const assertionFailsFor: <T>(
  subject: NoInfer<unknown extends T ? unknown : SubjectOf<T>>,
  message: FailureMessage,
  fields?: FailureFields,
) => <S extends T>(assertion: Subject<S, T>) => NoInfer<Eventually<[ResultOf<S>], S>> =
  /* @__PURE__ */ stepOf(directFailsFor)
