import { newRun, runAs } from '../calls/callback-run.js'
import { agree } from '../compare/judge.js'
import { explainPair, pairAgrees } from '../compare/pairs.js'
import { heldValue } from '../compare/recorded-mark.js'
import type { CompareOptions } from '../compare/types/compare-options.js'
import type { GoodEnough, Widened } from '../compare/types/expected.js'
import type { Overlapping, Wider } from '../compare/types/wider.js'
import type { ExpectedWith, QueryOptions, WiderWith } from '../define/types/options.js'
import { checkFunction, readFlag, readKeys, readOptions, wrongValue } from '../errors/arguments.js'
import type { Difference } from '../errors/assertion-error.js'
import { isAssertionFailure } from '../errors/assertion-error.js'
import { publicFunction } from '../errors/public-function.js'
import { refusePromise } from '../errors/unawaited.js'
import { isThenable } from '../language/promises.js'
import { inAnyOrder } from '../matchers/collections.js'
import { satisfies } from '../matchers/predicates.js'
import { prepareWithRecorded } from '../recording/update.js'
import { toDifference } from '../report/difference-lines.js'
import { type Comparison, PLAIN_EQUALITY, readComparison } from '../rules/comparison.js'
import { COMPARISON_OPTIONS } from '../rules/options.js'
import { readVerdict } from '../rules/predicate.js'
import { EQUAL, GOOD_ENOUGH } from '../rules/scope.js'
import type { Pair } from '../rules/transforms.js'
import { isPlain } from '../values/classes.js'
import { isObject } from '../values/keys.js'
import { readKey } from '../values/lookups.js'
import { MISSING } from '../values/missing.js'

type Query<Answer> = <
  T,
  K extends keyof CompareOptions = never,
  P extends string = never,
  A extends string = string,
  const E = never,
  const U extends Overlapping<T, U> = never,
>(
  actual: T,
  expected: ExpectedWith<T, K> | WiderWith<T, K, E> | U,
  options?: QueryOptions<T, K, P, A>,
) => Answer

const MAX_DIFFERENCES = 100_000

/** Two promises can be asked about. One alone is a forgotten `await`. */
function refuseLonePromise(actual: unknown, expected: unknown): void {
  if (!isThenable(expected)) refusePromise('the first value', actual)
  if (!isThenable(actual)) refusePromise('the second value', expected)
}

function readQuery(actual: unknown, expected: unknown, options: unknown): [Pair, Comparison] {
  const comparison =
    options === undefined ? PLAIN_EQUALITY : readComparison(readOptions(options, COMPARISON_OPTIONS))
  refuseLonePromise(actual, expected)
  return [prepareWithRecorded(actual, expected, comparison), comparison]
}

/**
 * Whether `assertEq` would pass.
 *
 * @example
 * assert(isEqual([2, 1], [1, 2], { ignoreOrder: true }))
 */
export const isEqual: Query<boolean> = /* @__PURE__ */ publicFunction(
  'isEqual(a, b, options?)',
  (actual, expected, options) => pairAgrees(...readQuery(actual, expected, options), agree),
)

/**
 * Where and why two values differ, up to 100,000 places. Empty when `assertEq` would pass.
 *
 * @example
 * assertMatch(differences({ qty: 2 }, { qty: 3 }), [{ path: ['qty'], reason: 'expected 3, got 2' }])
 */
export const differences: Query<Difference[]> = /* @__PURE__ */ publicFunction(
  'differences(a, b, options?)',
  (actual, expected, options) => {
    const query = readQuery(actual, expected, options)
    return pairAgrees(...query, agree)
      ? []
      : explainPair(...query, MAX_DIFFERENCES).mismatches.map((mismatch) => toDifference(mismatch))
  },
)

/**
 * Whether the values are equal, taking a function in `expected` as a predicate.
 *
 * @example
 * assert(goodEnough({ name: 'Ada', age: 36 }, { name: /^A/, age: (age) => age >= 18 }))
 */
export const goodEnough: <T, const E = never>(
  actual: T,
  expected: NoInfer<GoodEnough<Widened<T>>> | Wider<T, E, 'predicates'>,
) => boolean = /* @__PURE__ */ publicFunction('goodEnough(a, b)', (actual, expected) => {
  refuseLonePromise(actual, expected)
  return agree(actual, expected, GOOD_ENOUGH)
})

/**
 * Whether two lists have the same items in any order. `comparison` replaces equality for a pair of items.
 * An assertion that fails in it means "not this pair", and is thrown if the items cannot all be paired.
 *
 * @example
 * assert(listsEqual(['12', '7'], [7, 12], (text, number) => Number(text) === number))
 */
export const listsEqual: <A, B>(
  a: readonly A[],
  b: readonly B[],
  comparison?: (a: A, b: B) => boolean,
) => boolean = /* @__PURE__ */ publicFunction('listsEqual(a, b, comparison?)', (a, given, comparison) => {
  const b = heldValue(given)
  refuseLonePromise(a, b)
  if (!Array.isArray(a) || !Array.isArray(b))
    throw wrongValue('each side', 'a list', Array.isArray(a) ? b : a)
  if (comparison === undefined) return agree(a, inAnyOrder(b), EQUAL)
  checkFunction('the comparison', comparison)
  const failures: unknown[] = []
  const arePaired = (item: unknown, other: unknown): boolean => {
    try {
      return runAs(
        newRun(true),
        () => readVerdict('the comparison', comparison(item, other)),
        false,
      ) as boolean
    } catch (error) {
      if (!isAssertionFailure(error)) throw error
      failures[0] ??= error
      return false
    }
  }
  if (agree([...a], inAnyOrder(Array.from(b, (other) => satisfies((item) => arePaired(item, other)))), EQUAL))
    return true
  if (failures.length > 0) throw failures[0]
  return false
})

function haveEqualValues(a: unknown, b: unknown, keys: unknown, strict: boolean): boolean {
  for (const side of [a, b]) {
    refusePromise('a value', side)
    if (!isObject(side)) throw wrongValue('each side', 'an object or a map', side)
  }
  return readKeys(keys).every((key) => {
    const [got, wanted] = [readKey(a, key), readKey(b, key)]
    return got === MISSING && wanted === MISSING ? !strict : agree(got, wanted, EQUAL)
  })
}

/**
 * Whether two objects or maps have equal values at `keys`. A key that both lack makes it `false`, unless `strict` is off.
 *
 * @example
 * assert(mapValuesEqual({ id: 1, name: 'Ada' }, { id: 2, name: 'Ada' }, ['name']))
 */
export const mapValuesEqual: (
  a: object,
  b: object,
  keys: readonly PropertyKey[],
  options?: { readonly strict?: boolean },
) => boolean = /* @__PURE__ */ publicFunction('mapValuesEqual(a, b, keys, options?)', (a, b, keys, options) =>
  haveEqualValues(a, b, keys, readFlag('strict', readOptions(options, ['strict']).strict, true)),
)

/**
 * Whether two instances, of any classes, have equal values at `keys`. An instance and a plain object never do.
 *
 * @example
 * assert(structsEqual(new URL('https://shop.test/cart'), new URL('https://shop.test/pay'), ['host']))
 */
export const structsEqual: <T extends object>(a: T, b: object, keys: readonly NoInfer<keyof T>[]) => boolean =
  /* @__PURE__ */ publicFunction(
    'structsEqual(a, b, keys)',
    (a, b, keys) => haveEqualValues(a, b, keys, true) && isPlain(a) === isPlain(b),
  )
