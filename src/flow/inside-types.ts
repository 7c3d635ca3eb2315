import type { FieldOfAny, KeyOfAny, TheSubjectHasNoField } from '../define/types/narrowing.js'
import type { ItemOf } from '../define/types/options.js'

export type KeyIn<T> =
  T extends ReadonlyMap<infer Key, unknown>
    ? Key
    : KeyOfAny<T> | (T extends Iterable<unknown> ? number : never)

export type ValueAt<T, Key> =
  T extends ReadonlyMap<unknown, infer Value>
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

type Dotted<Text> = Text extends `${infer Head}[${infer Index}]${infer Tail}`
  ? Dotted<`${Head extends '' ? '' : `${Head}.`}${Index}${Tail}`>
  : Text

type Step<T, Key> = Key extends `#${string}`
  ? unknown
  : Key extends `${infer Index extends number}`
    ? ValueAt<T, Index> | FieldOfAny<T, Key>
    : ValueAt<T, Key>

type Follow<T, Rest> = Rest extends `${infer Key}.${infer Tail}` ? Follow<Step<T, Key>, Tail> : Step<T, Rest>

/** What a path leads to in a `T`: `never` if it leads nowhere. */
export type ValueAtPath<T, Text> = Follow<T, Dotted<Text>>

export type PathIn<T, Text> = [ValueAtPath<T, Text>] extends [never] ? TheSubjectHasNoField<Text> : Text

export type ElementOf<T> = unknown extends T
  ? unknown
  : T extends ReadonlyMap<unknown, infer Value>
    ? Value
    : T extends Iterable<unknown>
      ? ItemOf<T>
      : T[keyof T]
