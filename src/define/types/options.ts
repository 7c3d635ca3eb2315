import type { Matcher } from '../../compare/create-matcher.js'
import type { Known, Later, Like, Widened } from '../../compare/expected.js'
import type { Duration } from '../../time/duration.js'
import type { Percentage } from '../../values/numbers.js'
import type { TheSubjectHasNoField } from './narrowing.js'
import type { Path, Paths } from './paths.js'

type Transform<T> = { fn(value: T): unknown }['fn']
type Transforms<T> = Transform<T> | readonly [Transform<T>, ...((value: never) => unknown)[]]

export type ItemOf<T> = unknown extends T ? unknown : T extends Iterable<infer Item> ? Known<Item> : never

/** The options that `at` can set from a path down. */
interface RulesAt<T = unknown, P extends string = string> {
  /** Any order for the top list, for every list, or for the lists at these paths. */
  readonly ignoreOrder?: boolean | 'deep' | Paths<T, P> | undefined
  /** How far apart numbers may be, as an amount or a share such as `'0.1%'`, or, as a duration, times. */
  readonly within?: number | bigint | Percentage | Duration | undefined
  /** Ignore white space at the ends of strings; `squish` also folds inner runs to one space. */
  readonly whitespace?: 'trim' | 'squish' | undefined
  readonly ignoreCase?: boolean | undefined
  /** A key or a hole counts as `undefined` when it is absent. */
  readonly ignoreUndefined?: boolean | undefined
  /** An instance may equal a literal, or an instance of another class, with the same fields. */
  readonly ignoreClass?: boolean | undefined
  /** Asked first for each pair. `undefined` means "compare as usual". */
  readonly compare?: ((actual: unknown, expected: unknown) => boolean | undefined) | undefined
}

type RulesByPath<T, A extends string> = {
  readonly [Key in A]: Key extends Path<T, Key> ? RulesAt : TheSubjectHasNoField<Key> & RulesAt
}

/**
 * How values of type `T` are compared. All options combine. `P` is the paths that are named, and `A` those of `at`.
 *
 * @example
 * const loosely: CompareOptions<{ id: number; name: string }> = { except: ['id'], ignoreCase: true }
 * assertEq({ id: 1, name: 'Ada' }, { id: 2, name: 'ADA' }, loosely)
 */
export interface CompareOptions<T = unknown, P extends string = string, A extends string = string>
  extends RulesAt<T, P> {
  /** Compare just these paths, or just the keys that the expected value has. */
  readonly only?: Paths<T, P> | 'expectedKeys' | undefined
  /** Skip these paths. It wins over `only`. */
  readonly except?: Paths<T, P> | undefined
  /** With `false`, a path of `only` may be missing on both sides. */
  readonly strict?: boolean | undefined
  /** Rules that hold from a path down, such as `{ 'lines.net': { within: 0.01 } }`. The deeper rule wins. */
  readonly at?: RulesByPath<T, A> | undefined
  /** Transforms both sides first. */
  readonly apply?: Transforms<T> | undefined
  /** Transforms each element of both sides first. */
  readonly map?: Transforms<ItemOf<T>> | undefined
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

export type LeewayOf<K> = LeewayOfEach<Given<K>>

type LeewayOfEach<K> =
  | (K extends 'only' | 'except' | 'ignoreUndefined' | 'ignoreClass' | 'at' ? 'partial' : never)
  | (K extends 'whitespace' | 'ignoreCase' | 'at' ? 'text' : never)
  | (K extends 'within' | 'at' ? 'numbers' | 'times' : never)

/** With these options the expected value need not look like the subject at all. */
export type IsFree<K> = [Extract<Given<K>, 'apply' | 'map' | 'compare'>] extends [never] ? false : true

/** The expected value of a call with the options `K`. The first two are part of the third, but work while `T` is generic. */
export type ExpectedWith<T, K, Wide = number | bigint> =
  | Later<T>
  | Hint<Later<T>>
  | Later<
      IsFree<K> extends true
        ? unknown
        : Like<'ignoreOrder' extends Given<K> ? Unordered<T> : Widened<T, Wide>, LeewayOf<K>>
    >

/** Has no conditional type, so it can type the callback of a matcher inside an object before `T` is settled. It stops at three levels, as a recursive list type would never end. */
type Hint<T> = Matcher<T> | Hints<T>
type Hints<T> = { readonly [Key in keyof T]: Hint2<T[Key]> }
type Hint2<T> = Matcher<T> | { readonly [Key in keyof T]: Hint3<T[Key]> }
type Hint3<T> = Matcher<T> | { readonly [Key in keyof T]: Matcher<T[Key]> }

/** As `ExpectedWith`. A matcher for the whole subject also gives `N`, the type that it narrows to. */
export type ExpectedOrMatcher<T, K, N> = ExpectedWith<T, K> | Matcher<Later<T>, N>

/** In any order, a tuple is just a list. */
type Unordered<T> = T extends readonly (infer Item)[] ? Item[] : T

/** The other value of a refutation, which is bound to differ from a lone literal. */
export type OtherWith<T, K> = ExpectedWith<T, K, number | bigint | string | boolean>

export type Returned<T, K, R> = 'returning' extends Given<K> ? R : T
