import type {
  Anything,
  Atom,
  GoodEnough,
  Guarded,
  IsAny,
  Later,
  Leeway,
  Like,
  Opened,
  Some,
} from '../../compare/types/expected.js'
import type { PathText } from '../../compare/types/paths.js'
import type { Wider } from '../../compare/types/wider.js'
import type { FieldOfAny, KeyOfAny } from './narrowing.js'
import type { IsFree, LeewayOf } from './options.js'

/**
 * A list or set is written as an iterable. An editor offers none of its keys, and beside an array type the
 * compiler would explain a wrong object by the first member of the union instead of the nearest.
 */
type OneOrMany<Item> = Item | Iterable<Item>

type PartOf<T, L extends Leeway> =
  unknown extends Opened<T>
    ? Like<Opened<T>, L>
    : T extends string
      ? OneOrMany<string | RegExp>
      : T extends ReadonlyMap<infer Key, infer Value>
        ? ReadonlyMap<Key, Like<Value, L>> | { readonly [K in Key & PropertyKey]?: Like<Value, L> }
        : T extends readonly (infer Item)[] | ReadonlySet<infer Item>
          ? OneOrMany<Like<Item, L>>
          : T extends Iterable<unknown>
            ? unknown
            : T extends Atom
              ? never
              : Some<T, L>

/** What may be sought in a `T`, in a call with the options `K`. */
export type Part<T, K> = Later<IsFree<K> extends true ? unknown : PartOf<T, LeewayOf<K>>> | OwnItem<Later<T>>

/** It is a part of `PartOf`, but works while the items' type is generic. */
type OwnItem<T> = unknown extends T
  ? never
  : T extends readonly (infer Item)[] | ReadonlySet<infer Item>
    ? OneOrMany<Item>
    : never

type PieceOf<T> = T extends string
  ? string
  : T extends readonly (infer Item)[] | ReadonlySet<infer Item>
    ? Item | Item[]
    : T extends Atom
      ? T
      : Partial<T>

export type WiderPart<T, K, E> = Wider<PieceOf<T>, E, LeewayOf<K>>

/** On a list, a key is looked for in each row. */
type RowOf<T> = T extends readonly (infer Row)[] | ReadonlySet<infer Row> ? Row : never
export type FieldName<T> = KeyOfAny<T> | KeyOfAny<RowOf<T>>

type KeyOrPath<T> = FieldName<T> | PathText

export type Keys<T> = Later<KeyOrPath<T> | readonly KeyOrPath<T>[]>

type FieldsOf<T> = { readonly [K in FieldName<T>]?: GoodEnough<FieldIn<T, K>> } & {
  readonly [path: PathText]: Anything<unknown>
}

type FieldIn<T, K> = K extends KeyOfAny<T> ? FieldOfAny<T, K> : FieldOfAny<RowOf<T>, K>

/** The fields of any member of `T`, or of its rows. */
type Flat<T> = [T] extends [null | undefined] ? T : { [K in FieldName<T>]?: FieldIn<T, K> }

/** Not a `ReadonlyMap`, whose methods an editor would offer as fields. */
type MapOfFields<T> =
  T extends ReadonlyMap<infer Key, infer Value>
    ? Iterable<readonly [Key, GoodEnough<Value>]>
    : Iterable<readonly [KeyOrPath<T>, unknown]>

export type FieldsOrKeys<T, E> =
  | Later<FieldsOf<T> | OneOrMany<KeyOrPath<T>> | MapOfFields<T>>
  | Wider<Flat<T> | (T extends object ? FieldName<T> | FieldName<T>[] : never), E, 'predicates'>

/** The members of `T` that are an ok result, or an error result. A type that does not say which is kept. */
export type Ok<T> = Exclude<T, ErrorShape | null | undefined>
export type NotOk<T> = Exclude<T, OkShape | null | undefined>

type OkShape =
  | readonly ['ok', ...unknown[]]
  | { readonly ok: true }
  | { readonly success: true }
  | { readonly status: 'fulfilled' }
  | { isOk(): boolean; readonly value: unknown }

type ErrorShape =
  | readonly ['error', ...unknown[]]
  | { readonly ok: false }
  | { readonly success: false }
  | { readonly status: 'rejected' }
  | { isOk(): boolean; readonly error: unknown }

/** The second item of a tuple, or else the first of `Names` that the result has. */
type Content<T, Names extends readonly string[]> = T extends readonly [unknown, infer Value]
  ? Value
  : Names extends readonly [infer Name, ...infer Rest extends string[]]
    ? Name extends keyof T
      ? T[Name]
      : Content<T, Rest>
    : unknown

export type OkContent<T> = IsAny<T> extends true ? T : Content<Ok<T>, ['value', 'data', 'output']>
export type ErrorContent<T> =
  IsAny<T> extends true ? T : Guarded<Content<NotOk<T>, ['error', 'reason', 'issues']>>

export type MessageOf<Box> = unknown extends Box
  ? Box
  : Box extends { readonly messages: readonly (infer Message)[] }
    ? Message
    : never
