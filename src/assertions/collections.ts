import { assertion } from '../define/assertion.js'
import { notA, wrongSubject } from '../define/subjects.js'
import type { Known } from '../define/types/expected.js'
import type { ItemOf } from '../define/types/options.js'
import { readText } from '../errors/arguments.js'
import { isObject, isPlain } from '../values/classes.js'
import { type Fields, ownKeys } from '../values/keys.js'

/** At most the first two elements, which is all that these assertions need of an iterable that may be endless. */
function firstTwo(collection: unknown, message?: string): unknown[] {
  const isIterable = typeof collection === 'string' || (isObject(collection) && Symbol.iterator in collection)
  if (!isIterable) {
    if (!isPlain(collection))
      throw wrongSubject('a collection, such as a list, set, map, string or plain object', collection, {
        message,
      })
    return ownKeys(collection)
      .slice(0, 2)
      .map((key) => [key, (collection as Fields)[key]])
  }
  const elements: unknown[] = []
  for (const element of collection as Iterable<unknown>) if (elements.push(element) === 2) break
  return elements
}

/**
 * Asserts that a list, set, map, string, plain object or other iterable has no elements, and returns it.
 *
 * @example
 * assertEmpty([1, 3].filter((n) => n % 2 === 0))
 */
export const assertEmpty: <T>(collection: T, message?: string) => Known<T> = /* @__PURE__ */ assertion(
  'assertEmpty(collection, message?)',
  (given) => {
    const message = readText('the message', given)
    return (collection) => {
      if (firstTwo(collection, message).length > 0) throw notA('no elements', collection, { message })
      return collection
    }
  },
)

export type Only<T> = unknown extends T
  ? unknown
  : T extends Iterable<unknown>
    ? ItemOf<T>
    : T extends object
      ? [keyof T, T[keyof T]]
      : never

/**
 * Asserts that the collection has exactly one element, and returns that element. For a map or an
 * object it is the entry, as `[key, value]`.
 *
 * @example
 * singletonContent([{ id: 7 }]).id.toFixed()
 */
export const singletonContent: <T>(collection: T) => Only<T> = /* @__PURE__ */ assertion(
  'singletonContent(collection)',
  () => (collection) => {
    const elements = firstTwo(collection)
    if (elements.length !== 1) throw notA('exactly one element', collection)
    return elements[0]
  },
)
