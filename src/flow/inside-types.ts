import type { FieldOfAny, KeyOfAny } from '../define/types/narrowing.js'
import type { ItemOf } from '../define/types/options.js'

export type KeyIn<T> = T extends ReadonlyMap<infer Key, unknown> ? Key : KeyOfAny<T>

export type ValueAt<T, Key> = T extends ReadonlyMap<unknown, infer Value> ? Value : FieldOfAny<T, Key>

export type ElementOf<T> = unknown extends T
  ? unknown
  : T extends ReadonlyMap<unknown, infer Value>
    ? Value
    : T extends Iterable<unknown>
      ? ItemOf<T>
      : T[keyof T]
