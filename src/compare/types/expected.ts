import type { Time } from '../../time/instant.js'
import type { BigNumber } from '../../values/numbers.js'
import type { Matcher } from '../create-matcher.js'

export type Primitive = string | number | boolean | bigint | symbol | null | undefined
export type Callable = (...args: never[]) => unknown

/** Compared as a whole, so the types do not look inside. */
export type Atom = Primitive | Callable | Date | RegExp | ArrayBuffer | ArrayBufferView | PromiseLike<unknown>

export type IsAny<T> = 0 extends 1 & T ? true : false

/** `T`, except that `any` becomes `unknown`. It is for a part that only the platform's types leave untyped. */
export type Guarded<T> = IsAny<T> extends true ? unknown : T

/** `T`, or `unknown` for `{}` and `object`. Those are what an assertion leaves of an `unknown`, and say no more of its keys. */
export type Opened<T> = unknown extends T
  ? T
  : T extends unknown
    ? [keyof T, object] extends [never, T]
      ? unknown
      : T
    : never

/** What an option or a strength allows in an expected value, beyond the subject's own type. */
export type Leeway =
  /** Keys may be left out. */
  | 'partial'
  /** A function is a predicate. */
  | 'predicates'
  /** Any string stands for a string literal. */
  | 'text'
  /** Any number stands for a number literal. */
  | 'numbers'
  /** Any time stands for a time. */
  | 'times'

/** What may stand for a `T` in an expected value. `unknown` and `any` take anything. */
export type Like<T, L extends Leeway> = unknown extends T
  ? IsAny<T> extends true
    ? Anything<T>
    : unknown
  : StandIn<T, L>

type StandIn<T, L extends Leeway> =
  Matcher<T> | InlineCheck<T, 'predicates' extends L ? boolean : never> | Shape<T, L>

/** A sync step or assertion, or with `Answer`, a predicate too. */
export type InlineCheck<T, Answer = never> = (value: T) => T | Answer | Exclude<Primitive, boolean> | Settled

type Settled = object & { readonly then?: never }

/** Takes what `unknown` does. Unlike that, it gives a type to the parameter of each predicate in it. */
export type Anything<T> =
  | NonNullable<unknown>
  | null
  | undefined
  | Matcher<T>
  | ((value: T) => unknown)
  | { readonly [key: string]: Anything<T> }

/** Takes each member of a union in turn. Object types are resolved lazily, so recursive types cost nothing. */
type Shape<T, L extends Leeway> =
  | ('times' extends L ? (T extends Time ? Time : never) : never)
  | ('numbers' extends L ? (T extends number | BigNumber ? number | BigNumber : never) : never)
  | ('partial' extends L
      ? T extends NamedTexts
        ? { readonly [name: string]: Like<string, L> }
        : T extends Callable
          ? [keyof T] extends [never]
            ? never
            : Some<T, L>
          : never
      : never)
  | (T extends string
      ? ('text' extends L ? string : T) | RegExp
      : T extends Atom
        ? T
        : T extends readonly unknown[]
          ? ListShape<T, L>
          : T extends ReadonlyMap<infer Key, infer Value>
            ? ReadonlyMap<Key | Matcher<Key>, Like<Value, L>>
            : T extends ReadonlySet<infer Item>
              ? ReadonlySet<Like<Item, L>>
              : 'partial' extends L
                ? Some<T, L> | Unlisted<Some<T, L>>
                : Every<T, L> | Unlisted<Every<T, L>>)

/** `Headers` and `URLSearchParams`, which a pattern reads by name. */
export type NamedTexts = { append(name: string, value: string): void; get(name: string): string | null }

// These have names so that a compile error does not spell them out.
type Every<T, L extends Leeway> = { readonly [K in keyof T]: Like<T[K], L> }
export type Some<T, L extends Leeway> = { readonly [K in keyof T]?: Like<T[K], L> }

/**
 * Adds nothing to a union that has `Fields`. But an editor offers no key that some member of a union
 * protects, so it offers the fields alone, and not the insides of a matcher.
 */
type Unlisted<Fields> = Fields & MatcherKeys

declare class MatcherKeys {
  protected asymmetricMatch?: unknown
  protected '~types'?: unknown
}

/**
 * A tuple keeps its positions, and may also be held against a list of unknown length. A plain list is written
 * as an array type, which keeps recursion lazy. Its items may be `undefined`, as `find` gives them.
 */
type ListShape<T extends readonly unknown[], L extends Leeway> = T[number][] extends T
  ? ReadonlyArray<Like<T[number], L> | undefined>
  : Every<T, L> | OpenList<T[number]>

/** Only a tuple has the key `0`. */
type OpenList<Item> = readonly Item[] & { readonly 0?: never }

/**
 * What a `T` may be compared with: a `T` in which any part may be a matcher, and any string a regex.
 *
 * @example
 * const saved: Expected<{ id: number; name: string }> = { id: anything, name: /^A/ }
 * assertEq({ id: 81, name: 'Ada' }, saved)
 */
export type Expected<T> = Like<T, never>

/**
 * An expected value in which keys may be left out and a function is a predicate.
 *
 * @example
 * const adult: Pattern<{ name: string; age: number }> = { age: (age) => age >= 18 }
 * assertMatch({ name: 'Ada', age: 36 }, adult)
 */
export type Pattern<T> = Like<T, 'partial' | 'predicates'>

export type GoodEnough<T> = Like<T, 'predicates'>

export type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never

/** A lone literal is just how a value was written down, or how a variable began. A union of literals is a real constraint. */
export type Widened<T> = unknown extends T
  ? T
  : [T] extends [string | number | bigint | boolean]
    ? true extends IsUnion<T>
      ? T
      : T extends string
        ? string
        : T extends number
          ? number
          : T extends bigint
            ? bigint
            : boolean
    : T

/** `T`, but no place to infer from. Unlike `NoInfer` it leaves no wrapper, which would upset checks inside a union. */
export type Later<T> = [T][T extends unknown ? 0 : never]

/** A subject that is of the kind that an assertion takes, or of which nothing is known. */
export type Taken<T, Kind> = unknown extends T ? T : NoInfer<T> & (Kind | null | undefined)
