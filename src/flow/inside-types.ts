import type { ItemOf } from '../compare/types/compare-options.js'
import type { Opened } from '../compare/types/expected.js'
import type { TheSubjectHasNoField } from '../compare/types/paths.js'
import type { FieldOfAny, KeyOfAny } from '../define/types/narrowing.js'

export type KeyIn<T> =
  T extends ReadonlyMap<infer Key, unknown>
    ? Key
    : KeyOfAny<T> | (T extends Iterable<unknown> ? number : never)

export type ValueAt<T, Key> =
  unknown extends Opened<T>
    ? Opened<T>
    : T extends ReadonlyMap<unknown, infer Value>
      ? Value
      : Key extends number
        ? ItemAt<T, Key>
        : FieldOfAny<T, Key>

/** Branch by branch: the last of a tuple, another position from the end, an index signature, any other collection. */
type ItemAt<T, Key extends number> = [T, Key] extends [readonly [...unknown[], infer Last], -1]
  ? Last
  : [T, `${Key}`] extends [readonly unknown[], `-${string}`]
    ? ItemOf<T>
    : Key extends KeyOfAny<T>
      ? FieldOfAny<T, Key>
      : ItemOf<T>

type Dotted<Text> = Text extends `${infer Key}.${infer Rest}`
  ? [...Dotted<Key>, ...Dotted<Rest>]
  : Text extends ''
    ? []
    : [Text]

/** In quotes a star is just a key, which is said by a list of one. */
type Unquoted<Key> = Key extends `"${infer Text}"` | `'${infer Text}'`
  ? Text extends '*'
    ? [Text]
    : Text
  : Key

/** The keys of a path. */
type Split<Text> = Text extends `${infer Head}[${infer Key}]${infer Rest}`
  ? [...Dotted<Head>, Unquoted<Key>, ...Split<Rest>]
  : Dotted<Text>

type Step<T, Key> = Key extends [infer Literal]
  ? ValueAt<T, Literal>
  : Key extends '*'
    ? ElementOf<T>
    : Key extends `#${string}`
      ? unknown
      : Key extends `${infer Index extends number}`
        ? ValueAt<T, Index> | FieldOfAny<T, Key>
        : ValueAt<T, Key>

type Follow<T, Keys> = Keys extends [infer Key, ...infer Rest] ? Follow<Step<T, Key>, Rest> : T

/** What a path leads to in a `T`: `never` if it leads nowhere. */
export type ValueAtPath<T, Text> = '*' extends Split<Text>[number]
  ? ListOf<Follow<T, Split<Text>>>
  : Follow<T, Split<Text>>

type ListOf<Item> = [Item] extends [never] ? never : Item[]

export type PathIn<T, Text> = [ValueAtPath<T, Text>] extends [never] ? TheSubjectHasNoField<Text> : Text

export type ElementOf<T> =
  unknown extends Opened<T>
    ? Opened<T>
    : T extends ReadonlyMap<unknown, infer Value>
      ? Value
      : T extends Iterable<unknown>
        ? ItemOf<T>
        : T[keyof T]
