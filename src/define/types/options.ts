import type { Matcher } from '../../compare/create-matcher.js'
import type { Known, Later, Like, Widened } from '../../compare/expected.js'
import type { Duration } from '../../time/duration.js'
import type { Paths } from './paths.js'

type Transform<T> = { fn(value: T): unknown }['fn']
type Transforms<T> = Transform<T> | readonly [Transform<T>, ...((value: never) => unknown)[]]

export type ItemOf<T> = unknown extends T ? unknown : T extends Iterable<infer Item> ? Known<Item> : never

/**
 * How values of type `T` are compared. All options combine. `P` is the paths that are named.
 *
 * @example
 * const loosely: CompareOptions<{ id: number; name: string }> = { except: ['id'], ignoreCase: true }
 * assertEq({ id: 1, name: 'Ada' }, { id: 2, name: 'ADA' }, loosely)
 */
export interface CompareOptions<T = unknown, P extends string = string> {
  /** Compare just these paths, or just the keys that the expected value has. */
  readonly only?: Paths<T, P> | 'expectedKeys' | undefined
  /** Skip these paths. It wins over `only`. */
  readonly except?: Paths<T, P> | undefined
  /** With `false`, a path of `only` may be missing on both sides. */
  readonly strict?: boolean | undefined
  /** Any order for the top list, for every list, or for the lists at these paths. */
  readonly ignoreOrder?: boolean | 'deep' | Paths<T, P> | undefined
  /** How far apart numbers may be, or, as a duration, times. */
  readonly within?: number | bigint | Duration | undefined
  /** Ignore white space at the ends of strings; `squish` also folds inner runs to one space. */
  readonly whitespace?: 'trim' | 'squish' | undefined
  readonly ignoreCase?: boolean | undefined
  /** Transforms both sides first. */
  readonly apply?: Transforms<T> | undefined
  /** Transforms each element of both sides first. */
  readonly map?: Transforms<ItemOf<T>> | undefined
  /** Asked first for each pair. `undefined` means "compare as usual". */
  readonly compare?: ((actual: unknown, expected: unknown) => boolean | undefined) | undefined
}

interface ReportOptions<R> {
  /** Return this instead of the subject. */
  readonly returning?: R
  /** Put this first in the failure. */
  readonly message?: string | undefined
}

export type OptionName = keyof CompareOptions | keyof ReportOptions<unknown>

/** Infers `K`, the names of the options that a call has, without giving up the check for unknown ones. */
export type Named<K extends PropertyKey> = { readonly [Name in K]?: unknown }

export type QueryOptions<T, K extends keyof CompareOptions, P extends string> = CompareOptions<Later<T>, P> &
  Named<K>

export type Options<T, K extends OptionName, P extends string, R> = CompareOptions<Later<T>, P> &
  ReportOptions<R> &
  Named<K>

export type LeewayOf<K> =
  | (K extends 'only' | 'except' ? 'partial' : never)
  | (K extends 'whitespace' | 'ignoreCase' ? 'text' : never)
  | (K extends 'within' ? 'numbers' | 'times' : never)

/** With these options the expected value need not look like the subject at all. */
export type IsFree<K> = [Extract<K, 'apply' | 'map' | 'compare'>] extends [never] ? false : true

/** The expected value of a call with the options `K`. The first two are part of the third, but work while `T` is generic. */
export type ExpectedWith<T, K, Wide = number | bigint> =
  | Later<T>
  | Hint<Later<T>>
  | Later<
      IsFree<K> extends true
        ? unknown
        : Like<'ignoreOrder' extends K ? Unordered<T> : Widened<T, Wide>, LeewayOf<K>>
    >

/** Has no conditional type, so it can type the callback of a matcher inside an object before `T` is settled. It stops at three levels, as a recursive list type would never end. */
type Hint<T> = Matcher<T> | { readonly [Key in keyof T]: Hint2<T[Key]> }
type Hint2<T> = Matcher<T> | { readonly [Key in keyof T]: Hint3<T[Key]> }
type Hint3<T> = Matcher<T> | { readonly [Key in keyof T]: Matcher<T[Key]> }

/** As `ExpectedWith`. A matcher for the whole subject also gives `N`, the type that it narrows to. */
export type ExpectedOrMatcher<T, K, N> = ExpectedWith<T, K> | Matcher<Later<T>, N>

/** In any order, a tuple is just a list. */
type Unordered<T> = T extends readonly (infer Item)[] ? Item[] : T

/** The other value of a refutation, which is bound to differ from a lone literal. */
export type OtherWith<T, K> = ExpectedWith<T, K, number | bigint | string | boolean>

export type Returned<T, K, R> = 'returning' extends K ? R : T
