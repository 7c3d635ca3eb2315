import type { Atom, Later, Opened } from './expected.js'

/** Paths are checked to this many keys. Past that, any ending is accepted. */
type Fuel = [1, 1, 1, 1, 1, 1, 1, 1]

/** Lists and sets are transparent: a path goes on in their items. */
type Inside<T, F extends 1[] = [1, 1, 1]> =
  T extends ReadonlyMap<unknown, unknown>
    ? T
    : T extends readonly (infer Item)[] | ReadonlySet<infer Item>
      ? F extends [1, ...infer Less extends 1[]]
        ? Inside<Item, Less>
        : unknown
      : T

/** The keys that a path may name in any member of `T`. */
type KeyIn<T> = unknown extends T
  ? string
  : T extends Atom
    ? never
    : T extends ReadonlyMap<infer Key, unknown>
      ? `${Key & (string | number)}`
      : `${keyof T & (string | number)}`

type ValueIn<T, Key> = unknown extends T
  ? unknown
  : T extends ReadonlyMap<unknown, infer Value>
    ? Value
    : Key extends keyof T
      ? T[Key]
      : Key extends `${infer Index extends keyof T & number}`
        ? T[Index]
        : never

type IsList<T> = [Extract<T, readonly unknown[]>] extends [never] ? false : true

/** What follows `Key`. A position is used up by a list; anything else goes through it. */
type After<T, Key extends string> = [Key, IsList<T>] extends [`${number}`, true]
  ? Inside<T>
  : Key extends KeyIn<Inside<T>>
    ? ValueIn<Inside<T>, Key>
    : never

/**
 * Follows the text `Rest` through `T`. A good path gives `Whole`. A bad one gives the paths that
 * could have been meant at the place where it goes wrong, which is what an editor then offers and
 * a compile error lists. Only the written path is followed, so the size of `T` does not matter.
 */
type Follow<T, Rest extends string, Done extends string, Whole, F extends 1[]> =
  unknown extends Opened<T>
    ? Whole
    : Rest extends `${'*' | '#'}${string}` | `${string}[${string}`
      ? Whole
      : F extends [1, ...infer Less extends 1[]]
        ? Rest extends `${infer Key}.${infer Tail}`
          ? [After<T, Key>] extends [never]
            ? Choices<T, Done>
            : Follow<After<T, Key>, Tail, `${Done}${Key}.`, Whole, Less>
          : [After<T, Rest>] extends [never]
            ? Choices<T, Done>
            : Whole
        : Whole

type Choices<T, Done extends string> = [KeyIn<Inside<T>>] extends [never]
  ? `${Done} has no keys`
  : `${Done}${KeyIn<Inside<T>>}`

/** `P` if it is a path in `T`. Text that is not a literal cannot be checked. */
export type Path<T, P extends string> = string extends P
  ? P
  : P extends unknown
    ? Follow<T, P, '', P, Fuel>
    : never

/** It also makes the compiler keep an argument's text as a literal. A plain `'*'` would, but would hide the editor's other offers. */
type Wildcard = `*${string}`

/** One path or a list of them. A list of keys inside the list is for symbols and keys with dots. */
export type Paths<T, P extends string> =
  Wildcard | Checked<T, P> | readonly (Wildcard | Checked<T, P> | symbol | readonly PropertyKey[])[]

/** The first branch infers `P`, and takes text that is no literal. The second replaces `P` when it is wrong. */
type Checked<T, P extends string> = [P] extends [never] ? `${P}` | (string & {}) : Later<Path<T, P>>

/** A key that is read as a path, or names a private field. */
export type PathText = `${string}.${string}` | `${string}]` | `#${string}`

export interface TheSubjectHasNoField<Key> {
  readonly noSuchField: Key
}
