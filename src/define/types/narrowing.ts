import type { Matcher } from '../../compare/create-matcher.js'
import type {
  Atom,
  Callable,
  Expected,
  IsAny,
  IsUnion,
  Later,
  NamedTexts,
  Opened,
  Pattern,
  Primitive,
} from '../../compare/types/expected.js'
import type { TheSubjectHasNoField } from '../../compare/types/paths.js'

/** A method type, so that a guard with a narrower parameter fits too. */
type Guard<Narrowed> = { is(value: unknown): value is Narrowed }['is']

/** What is known of a `T` that is also a `Narrowed`. */
export type Both<T, Narrowed> = unknown extends Narrowed
  ? T
  : unknown extends T
    ? Narrowed
    : T extends Narrowed
      ? T
      : Narrowed extends T
        ? Narrowed
        : never

/** The keys at which `Narrow` rules out the member `T`. */
type Conflicts<T, P> = {
  [K in keyof P]-?: K extends keyof T
    ? [Narrow<T[K], P[K]>] extends [never]
      ? K
      : never
    : object extends Pick<P, K>
      ? never
      : K
}[keyof P]

/** The keys at which the pattern tells us more than the type did. A literal only chooses among members. */
type Refined<T, P> = {
  [K in keyof P & keyof T]-?: P[K] extends Primitive | RegExp
    ? never
    : [T[K]] extends [Narrow<T[K], P[K]>]
      ? never
      : K
}[keyof P & keyof T]

/** Keeps the members of a union that the object pattern fits, and refines their fields. */
type NarrowObject<T, P> = T extends Primitive
  ? never
  : [Conflicts<T, P>] extends [never]
    ? [Refined<T, P>] extends [never]
      ? T
      : T & { [K in Refined<T, P> & keyof P & keyof T]: Narrow<T[K], P[K]> }
    : never

/** Branch by branch: nothing written, a matcher, a guard, a literal, a whole value, an object pattern. */
type Narrow<T, P> = unknown extends P
  ? T
  : [Pattern<T>] extends [P]
    ? T
    : P extends Matcher<never, infer Narrowed>
      ? Both<T, Narrowed>
      : P extends Guard<infer Narrowed>
        ? Both<T, Narrowed>
        : P extends Primitive
          ? T extends unknown
            ? P extends T
              ? T
              : T extends P
                ? T
                : never
            : never
          : P extends Atom | readonly unknown[] | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
            ? T
            : unknown extends T
              ? { -readonly [K in keyof P]: Narrow<unknown, P[K]> } & Record<string, unknown>
              : NarrowObject<T, P>

/** The type of a `T` that has matched the pattern `P`. Where the types cannot tell it stays `T`, as it does for a flat pattern on one type. */
export type Matched<T, P> =
  IsAny<T> extends true
    ? P extends Matcher<never, infer N> | Guard<infer N>
      ? Both<T, N>
      : T
    : [IsUnion<T>, P[keyof P], P] extends [
          false,
          Primitive | RegExp | readonly unknown[],
          object & { readonly call?: never },
        ]
      ? unknown extends T
        ? NarrowedOrKept<T, P>
        : T
      : NarrowedOrKept<T, P>

/** A pattern that fits no member of a type leaves it as it is. */
type NarrowedOrKept<T, P> = [Narrow<T, P>] extends [never] ? T : Narrow<T, P>

export type KeyOfAny<T> = unknown extends Opened<T> ? PropertyKey : T extends unknown ? keyof T : never
export type FieldOfAny<T, K> =
  unknown extends Opened<T> ? Opened<T> : T extends unknown ? (K extends keyof T ? T[K] : never) : never

/**
 * Turns each key of `P` that `T` lacks into a compile error. An inferred pattern escapes the
 * compiler's own check for excess keys.
 */
type NoStrayKeys<T, P> = unknown extends T
  ? unknown
  : [Pattern<T>] extends [P]
    ? unknown
    : [KeyOfAny<T>] extends [never]
      ? [T] extends [object]
        ? unknown
        : KeysInside<T, P>
      : [Extract<T, NamedTexts>] extends [never]
        ? KeysInside<T, P>
        : unknown

type KeysInside<T, P> = P extends Atom | Matcher<never> | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
  ? unknown
  : P extends readonly unknown[]
    ? number extends P['length']
      ? unknown
      : { [K in keyof P]: NoStrayKeys<FieldOfAny<T, number>, P[K]> }
    : {
        [K in keyof P]: K extends KeyOfAny<T>
          ? NoStrayKeys<FieldOfAny<T, K>, P[K]>
          : K extends `#${string}`
            ? unknown
            : TheSubjectHasNoField<K>
      }

/** A pattern for `T` whose own type is captured as `P`. */
export type Written<T, P> = (P & NoInfer<OnlyIfStray<P, NoStrayKeys<T, P>>>) | Declared<T, P>

/** An intersection with a list has all of a list's methods, so it is made only where there is an error to show. */
type OnlyIfStray<P, Checked> = [P] extends [Checked] ? unknown : Checked

/** Of a value that is declared as a `Pattern<T>` or an `Expected<T>`, a compiler infers just one member as `P`. */
type Declared<T, P> = [Extract<Matcher<T> | Pattern<T> | Expected<T>, P>] extends [never]
  ? never
  : Later<Pattern<T>>

export type Truthy<T> = Exclude<T, false | 0 | 0n | '' | null | undefined>

export type Resolved<Read> = Read extends Callable ? Awaited<ReturnType<Read>> : unknown

/** `true` if one of the results is a promise. They come as a tuple, since `unknown` would swallow a union. */
export type IsAsync<Results extends unknown[]> = true extends {
  [K in keyof Results]: IsAny<Results[K]> extends true ? false : IsPromise<Results[K]>
}[number]
  ? true
  : false

type IsPromise<T> = T extends PromiseLike<unknown> ? true : false

export type Eventually<Results extends unknown[], Value> =
  IsAsync<Results> extends true ? Promise<Value> : Value
