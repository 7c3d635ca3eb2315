import type { Duration } from '../../time/duration.js'
import type { Percentage } from '../../values/numbers.js'
import type { Leeway } from './expected.js'
import type { Path, Paths, TheSubjectHasNoField } from './paths.js'

type Transform<T> = { fn(value: T): unknown }['fn']
type Transforms<T> = Transform<T> | readonly [Transform<T>, ...((value: never) => unknown)[]]

export type ItemOf<T> = unknown extends T ? T : T extends Iterable<infer Item> ? Item : never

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

/** What each option allows in an expected value. With `'anything'`, that need not look like the subject at all. */
export type Allows = ForEachOption<{
  only: 'partial'
  except: 'partial'
  strict: never
  ignoreOrder: never
  within: 'numbers' | 'times'
  whitespace: 'text'
  ignoreCase: 'text'
  ignoreUndefined: 'partial'
  ignoreClass: 'partial'
  apply: 'anything'
  map: 'anything'
  compare: 'anything'
  at: 'partial' | 'text' | 'numbers' | 'times'
}>

type ForEachOption<Table extends Record<keyof CompareOptions, Leeway | 'anything'>> = Table
