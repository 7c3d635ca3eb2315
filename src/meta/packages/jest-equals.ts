// The equality that Jest gives a matcher. It is not ours: a regex is just a value, a class does not count, and it takes testers.

import { tagOf } from '../../language/reflection.js'
import { isMap, isSet, kindOf, sameClass } from '../../values/classes.js'
import type { Fields } from '../../values/keys.js'
import { isObject, listOf, ownKeys } from '../../values/keys.js'
import type { AsymmetricMatcher } from '../../values/marks/matchers.js'
import { isAsymmetric } from '../../values/marks/matchers.js'

/** Decides for a pair, or gives `undefined` to leave it to the others. */
export type Tester = (
  this: { readonly equals: Equals },
  one: unknown,
  other: unknown,
  testers: readonly Tester[],
) => boolean | undefined
export type Equals = (
  one: unknown,
  other: unknown,
  testers?: readonly Tester[],
  isStrict?: boolean,
) => boolean

type Compare = (one: unknown, other: unknown) => boolean

const isAsymmetricMatcher = (value: unknown): value is AsymmetricMatcher =>
  isObject(value) && isAsymmetric(value)

function pairOff(ones: readonly unknown[], others: readonly unknown[], same: Compare): boolean {
  return ones.length === others.length && ones.every((one) => others.some((other) => same(one, other)))
}

function sameIterables(one: object, other: object, same: Compare): boolean | undefined {
  const isIterable = (side: object): boolean =>
    Symbol.iterator in side && !Array.isArray(side) && !ArrayBuffer.isView(side)
  if (!isIterable(one) || !isIterable(other)) return undefined
  if (one.constructor !== other.constructor && !sameClass(one, other)) return false
  const [ones, others] = [listOf(one as Iterable<unknown>), listOf(other as Iterable<unknown>)]
  const isImmutable = '@@__IMMUTABLE_ITERABLE__@@' in one
  const isUnordered =
    isImmutable && !('@@__IMMUTABLE_ORDERED__@@' in one) && !('@@__IMMUTABLE_INDEXED__@@' in one)
  if (isSet(one) || isMap(one) || isUnordered) return pairOff(ones, others, same)
  return (
    ones.length === others.length &&
    same(ones, others) &&
    (isImmutable || same(Object.entries(one), Object.entries(other)))
  )
}

function sameKeys(one: Fields, other: Fields, same: Compare, isStrict: boolean): boolean {
  if (isStrict && Array.isArray(one) && one.length !== other.length) return false
  return [...new Set([...ownKeys(one), ...ownKeys(other)])].every((key) => {
    const [has, hasToo] = [Object.hasOwn(one, key), Object.hasOwn(other, key)]
    // A matcher is asked about an inherited property too.
    const read = (side: Fields, isOwn: boolean, opposite: unknown): unknown =>
      isOwn || isAsymmetricMatcher(opposite) ? side[key] : undefined
    return (has === hasToo || !isStrict) && same(read(one, has, other[key]), read(other, hasToo, one[key]))
  })
}

export const equals: Equals = (first, second, testers = [], isStrict = false) => {
  const open: (readonly [unknown, unknown])[] = []
  const same: Compare = (one, other) => {
    if (isAsymmetricMatcher(one) !== isAsymmetricMatcher(other))
      return isAsymmetricMatcher(one)
        ? one.asymmetricMatch(other)
        : (other as AsymmetricMatcher).asymmetricMatch(one)
    for (const tester of testers) {
      const verdict = tester.call({ equals }, one, other, testers)
      if (verdict !== undefined) return verdict
    }
    if (Object.is(one, other)) return true
    if (!isObject(one) || !isObject(other)) return false
    const kind = kindOf(one)
    if (kind === 'error' && kindOf(other) === 'error')
      return (one as Error).message === (other as Error).message
    if (tagOf(one) !== tagOf(other)) return false
    if (kind === 'date') return Number(one) === Number(other)
    if (kind === 'boxed') return Object.is(one.valueOf(), other.valueOf())
    if (kind === 'regexp' || kind === 'textual') return String(one) === String(other)
    if (kind === 'node') return (one as Node).isEqualNode(other as Node)
    const earlier = open.findLast((pair) => pair[0] === one || pair[1] === other)
    if (earlier) return earlier[0] === one && earlier[1] === other
    open.push([one, other])
    const verdict =
      sameIterables(one, other, same) ?? sameKeys(one as Fields, other as Fields, same, isStrict)
    open.pop()
    return verdict
  }
  return same(first, second)
}

/** The tester with which `equals` asks only for the keys of `subset`, as `toMatchObject` does. */
export function subsetEquality(
  whole: unknown,
  subset: unknown,
  testers: readonly Tester[] = [],
): boolean | undefined {
  if (!isObject(subset) || !/^(plain|instance)$/.test(kindOf(subset) ?? '')) return undefined
  const all = testers.includes(subsetEquality) ? testers : [...testers, subsetEquality]
  return ownKeys(subset).every(
    (key) => isObject(whole) && key in whole && equals((whole as Fields)[key], (subset as Fields)[key], all),
  )
}

/** `equals` reads iterables by itself. This is for a matcher that passes Jest's tester on, or calls it. */
export function iterableEquality(
  one: unknown,
  other: unknown,
  testers: readonly Tester[] = [],
): boolean | undefined {
  const others = testers.filter((tester) => tester !== iterableEquality)
  const isIterable = (side: unknown): boolean =>
    isObject(side) && Symbol.iterator in side && !Array.isArray(side)
  return isIterable(one) && isIterable(other) ? equals(one, other, others) : undefined
}
