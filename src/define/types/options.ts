import type { Matcher } from '../../compare/create-matcher.js'
import type { Allows, CompareOptions } from '../../compare/types/compare-options.js'
import type { InlineCheck, Later, Like, Widened } from '../../compare/types/expected.js'
import type { Wider } from '../../compare/types/wider.js'

interface ReportOptions<R> {
  /** Return this instead of the subject. */
  readonly returning?: R
  /** Put this first in the failure. */
  readonly message?: string | undefined
}

export type OptionName = keyof CompareOptions | keyof ReportOptions<unknown>

/** Infers `K`, the names of the options that a call has, without giving up the check for unknown ones. */
export type Named<K extends PropertyKey> = { readonly [Name in K]?: unknown }

export type QueryOptions<
  T,
  K extends keyof CompareOptions,
  P extends string,
  A extends string,
> = CompareOptions<Later<T>, P, A> & Named<K>

/** A text in their place is the message. */
export type Options<T, K extends OptionName, P extends string, R, A extends string> =
  string | (CompareOptions<Later<T>, P, A> & ReportOptions<R> & Named<K>)

/** From a message in place of the options the compiler infers nothing that fits, and falls back on all names. */
type Given<K> = [OptionName] extends [K] ? never : K

export type LeewayOf<K> = Exclude<AllowedBy<Given<K>>, 'anything'>

type AllowedBy<K> = K extends keyof Allows ? Allows[K] : never

/** With these options the expected value need not look like the subject at all. */
export type IsFree<K> = 'anything' extends AllowedBy<Given<K>> ? true : false

/** The expected value of a call with the options `K`. The first two are part of the third, but work while `T` is generic. */
export type ExpectedWith<T, K> =
  | Itself<Later<T>>
  | ExpectedValue<Later<T>>
  | Later<IsFree<K> extends true ? unknown : Like<Compared<T, K>, LeewayOf<K>>>

/** It stands apart, or a compile error would spell out `E`. */
export type WiderWith<T, K, E> = Wider<Compared<T, K>, E, LeewayOf<K>>

/** `T`, in a form that does not swallow a union when it is `any`. */
type Itself<T, Top = unknown> = [Top] extends [T] ? NonNullable<unknown> | null | undefined : T

type Compared<T, K> = 'ignoreOrder' extends Given<K> ? Unordered<T> : Widened<T>

/** Has no conditional type, so it can type the callback of a matcher inside an object before `T` is settled. It stops at three levels, as a recursive list type would never end. */
type ExpectedValue<T> = Matcher<T> | InlineCheck<T> | ExpectedFields<T>
/** A list stays mutable here, as the compiler explains an error by the list type that has the most methods. */
type ExpectedFields<T> = { [Key in keyof T]: ExpectedField<T[Key]> }
type ExpectedField<T> = Allowed<T> | InlineCheck<T> | { [Key in keyof T]: ExpectedInnerField<T[Key]> }
type ExpectedInnerField<T> = Allowed<T> | InlineCheck<T> | { readonly [Key in keyof T]: Allowed<T[Key]> }

/** The compiler explains an error by the types above, and shows their names, so they have to take all that is right, or it would blame that. */
type Allowed<T> = Matcher<T> | Like<T, never>

/** As `ExpectedWith`. A matcher for the whole subject also gives `N`, the type that it narrows to. */
export type ExpectedOrMatcher<T, K, N> = ExpectedWith<T, K> | Matcher<Later<T>, N>

/** In any order, a tuple is just a list. */
type Unordered<T> = T extends readonly (infer Item)[] ? Item[] : T

export type Returned<T, K, R> = 'returning' extends Given<K> ? R : T
