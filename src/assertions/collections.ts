import { agree } from '../compare/judge.js'
import type { ItemOf } from '../compare/types/compare-options.js'
import type { Expected, Guarded } from '../compare/types/expected.js'
import { assertion } from '../define/assertion.js'
import { notA, wrongSubject } from '../define/subjects.js'
import { readText } from '../errors/arguments.js'
import { hasMark } from '../language/reflection.js'
import { readCount } from '../matchers/length.js'
import { show } from '../report/show.js'
import { EQUAL } from '../rules/scope.js'
import { isPlain } from '../values/classes.js'
import { type Fields, isObject, ownKeys } from '../values/keys.js'
import { iterableOf, lengthOf } from '../values/lookups.js'

/** At most the first two elements, which is all that these assertions need of an iterable that may be endless. */
function firstTwo(collection: unknown, message?: string): unknown[] {
  const isIterable =
    typeof collection === 'string' || (isObject(collection) && hasMark(collection, Symbol.iterator))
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
  for (const element of iterableOf(collection as Iterable<unknown>)) if (elements.push(element) === 2) break
  return elements
}

/**
 * Asserts that a list, set, map, string, plain object or other iterable has no elements, and returns it.
 *
 * @example
 * assertEmpty([1, 3].filter((n) => n % 2 === 0))
 */
export const assertEmpty: <T>(collection: T, message?: string) => T = /* @__PURE__ */ assertion(
  'assertEmpty(collection, message?)',
  (given) => {
    const message = readText('the message', given)
    return (collection) => {
      if (firstTwo(collection, message).length > 0) throw notA('no elements', collection, { message })
      return collection
    }
  },
)

/**
 * Asserts that a list, set, map, string, plain object or other iterable has elements, and returns it.
 *
 * @example
 * refuteEmpty([1, 2].filter((n) => n % 2 === 0))
 */
export const refuteEmpty: <T>(collection: T, message?: string) => NonNullable<T> = /* @__PURE__ */ assertion(
  'refuteEmpty(collection, message?)',
  (given) => {
    const message = readText('the message', given)
    return (collection) => {
      if (firstTwo(collection, message).length === 0)
        throw notA('at least one element', collection, { message })
      return collection
    }
  },
)

/**
 * Asserts that the length or size of a text or a collection is `length`, which may be a matcher. Returns the subject.
 *
 * @example
 * assertLength(['tea', 'jam'], 2)
 */
export const assertLength: <T>(collection: T, length: Expected<number>, message?: string) => NonNullable<T> =
  /* @__PURE__ */ assertion('assertLength(collection, length, message?)', (length, given) => {
    const wanted = readCount('the length', length)
    const message = readText('the message', given)
    return (collection) => {
      const got = lengthOf(collection)
      const report = { message, right: wanted }
      if (got === undefined)
        throw wrongSubject(
          'something with a length or a size (for the keys of an object, use Object.keys)',
          collection,
          { ...report, headline: `Expected a length of ${show(wanted)}` },
        )
      if (agree(got, wanted, EQUAL)) return collection
      throw notA(`a length of ${show(wanted)}`, collection, {
        ...report,
        details: [`got ${got}: ${show(collection)}`],
      })
    }
  })

export type Only<T> = unknown extends T
  ? T
  : T extends Iterable<unknown>
    ? Guarded<ItemOf<T>>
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
