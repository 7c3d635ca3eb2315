import { focusOn } from '../compare/focus.js'
import { agree, passes } from '../compare/judge.js'
import { nearestMatch } from '../compare/nearest-match.js'
import type { ItemOf } from '../compare/types/compare-options.js'
import type { Expected, Guarded, Opened, Pattern } from '../compare/types/expected.js'
import type { WiderPattern } from '../compare/types/wider.js'
import { assertion } from '../define/assertion.js'
import { notA, wrongSubject } from '../define/subjects.js'
import type { Matched, Written } from '../define/types/narrowing.js'
import { readText } from '../errors/arguments.js'
import { cap } from '../errors/caps.js'
import { misuse } from '../errors/claim.js'
import { refusePromise } from '../errors/unawaited.js'
import { hasMark } from '../language/reflection.js'
import { count } from '../language/text.js'
import { readCount } from '../matchers/length.js'
import { showExpected } from '../report/reason.js'
import { show } from '../report/show.js'
import { EQUAL, PATTERN } from '../rules/scope.js'
import { isPlain } from '../values/classes.js'
import { type Fields, isObject, listOf, ownKeys } from '../values/keys.js'
import { iterableOf, lengthOf } from '../values/lookups.js'

/** The first elements. Two are all that most of these assertions need of an iterable that may be endless. */
function firstElements(collection: unknown, message?: string, most = 2): unknown[] {
  const isIterable =
    typeof collection === 'string' || (isObject(collection) && hasMark(collection, Symbol.iterator))
  if (!isIterable) {
    if (!isPlain(collection))
      throw wrongSubject('a collection, such as a list, set, map, string or plain object', collection, {
        message,
      })
    return ownKeys(collection)
      .slice(0, most)
      .map((key) => [key, (collection as Fields)[key]])
  }
  if (most === Infinity) return listOf(iterableOf(collection as Iterable<unknown>))
  const elements: unknown[] = []
  for (const element of iterableOf(collection as Iterable<unknown>))
    if (elements.push(element) === most) break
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
      if (firstElements(collection, message).length > 0) throw notA('no elements', collection, { message })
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
      if (firstElements(collection, message).length === 0)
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

export type Only<T> =
  unknown extends Opened<T>
    ? Opened<T>
    : T extends Iterable<unknown>
      ? Guarded<ItemOf<T>>
      : T extends object
        ? [keyof T, T[keyof T]]
        : never

const MAX_LISTED = 5

function onlyMatch(collection: unknown, pattern: unknown): unknown {
  const elements = firstElements(collection, undefined, Infinity)
  const found = [...elements.entries()].filter(([, element]) => passes(element, pattern, PATTERN))
  if (found.length === 1) return found[0]?.[1]
  const scope = focusOn(pattern, PATTERN)
  const nearest = found.length === 0 ? nearestMatch(elements, pattern, PATTERN) : undefined
  const listed = found.slice(0, cap(MAX_LISTED)).map(([at, element]) => `  [${at}]: ${show(element, scope)}`)
  throw notA('exactly one matching element', collection, {
    details: [
      `expected ${showExpected(pattern, { scope })}`,
      ...(found.length > 0
        ? [`${count(found.length, 'element')} match:`, ...listed]
        : [`None matches in ${show(collection, scope)}`]),
      ...(nearest ? [`The nearest, [${nearest.index}], differs in:`] : []),
    ],
    findings: nearest?.findings,
    right: pattern,
  })
}

/**
 * Asserts that the collection has exactly one element, or just one that matches the pattern, and returns that
 * element. For a map or an object it is the entry, as `[key, value]`.
 *
 * @example
 * singletonContent([{ id: 7 }]).id.toFixed()
 * singletonContent([{ sku: 'tea', qty: 2 }, { sku: 'jam', qty: 1 }], { sku: 'jam' }).qty.toFixed()
 */
export const singletonContent: <T, const P extends Pattern<Only<T>> = Pattern<Only<T>>, const E = never>(
  collection: T,
  pattern?: Written<Only<T>, P> | WiderPattern<Only<T>, E>,
) => Matched<Only<T>, P> = /* @__PURE__ */ assertion('singletonContent(collection, pattern?)', (...given) => {
  const [pattern] = given
  refusePromise('the pattern', pattern)
  if (given.length > 0 && pattern === undefined)
    throw misuse('the pattern is undefined. Leave it out, or write equalTo(undefined).')
  return (collection) => {
    if (given.length > 0) return onlyMatch(collection, pattern)
    const elements = firstElements(collection)
    if (elements.length !== 1) throw notA('exactly one element', collection)
    return elements[0]
  }
})
