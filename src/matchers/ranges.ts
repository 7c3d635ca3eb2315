import { meantFor } from '../compare/blindness.js'
import { type Matcher, matcherMaker, simpleMatcher } from '../compare/create-matcher.js'
import { heldValue } from '../compare/recorded-mark.js'
import { wrongValue } from '../errors/arguments.js'
import { misuse } from '../errors/claim.js'
import { describe } from '../language/text.js'
import { type Ordered, orderOf, type Rank, rankOf, warnOfNumbersAsText } from '../values/order.js'

/** A stretch of an order, which an assertion or a matcher asks a value to be in. */
export interface Stretch {
  readonly kind: Rank['kind']
  readonly bounds: readonly unknown[]
  readonly includes: (value: unknown) => boolean
}

export const RELATIONS = {
  greaterThan: (order: number): boolean => order > 0,
  atLeast: (order: number): boolean => order >= 0,
  lessThan: (order: number): boolean => order < 0,
  atMost: (order: number): boolean => order <= 0,
}

function readBound(bound: unknown): Rank {
  const rank = rankOf(bound)
  if (rank && orderOf(rank, rank) === 0) return rank
  throw wrongValue('a bound', 'a number, a text, or a time as a Date or ISO 8601 text', bound)
}

export function readRelation(relation: keyof typeof RELATIONS, given: unknown): Stretch {
  const bound = heldValue(given)
  const rank = readBound(bound)
  return {
    kind: rank.kind,
    bounds: [bound],
    includes(value) {
      warnOfNumbersAsText(value, bound, RELATIONS[relation])
      return RELATIONS[relation](orderOf(rankOf(value), rank))
    },
  }
}

export function readBetween(first: unknown, last: unknown): Stretch {
  const [from, to] = [readRelation('atLeast', first), readRelation('atMost', last)]
  const [[low], [high]] = [from.bounds, to.bounds]
  const both = `${describe(low)} and ${describe(high)}`
  if (from.kind !== to.kind)
    throw misuse(`the bounds ${both} are of different kinds. Give two numbers, two texts or two times.`)
  if (orderOf(readBound(low), readBound(high)) > 0)
    throw misuse(`nothing is between ${both}. Give the lower bound first.`)
  return {
    kind: from.kind,
    bounds: [low, high],
    includes: (value) => from.includes(value) && to.includes(value),
  }
}

function matcherFor(name: string, { kind, bounds, includes }: Stretch): Matcher {
  const hasPlace = (actual: unknown): boolean => !Number.isNaN(orderOf(rankOf(actual), rankOf(bounds[0])))
  return simpleMatcher(name, bounds, includes, { blindTo: meantFor(name, `a ${kind}`, hasPlace) })
}

function relation<F>(name: keyof typeof RELATIONS): F {
  return matcherMaker(`${name}(bound)`, (bound) => matcherFor(name, readRelation(name, bound)))
}

/**
 * Matches a number, time or text that is after `bound`.
 *
 * @example
 * assertEq({ qty: 2 }, { qty: greaterThan(1) })
 */
export const greaterThan: (bound: Ordered) => Matcher = /* @__PURE__ */ relation('greaterThan')

/**
 * Matches a number, time or text that is at or after `bound`.
 *
 * @example
 * assertEq({ qty: 2 }, { qty: atLeast(2) })
 */
export const atLeast: (bound: Ordered) => Matcher = /* @__PURE__ */ relation('atLeast')

/**
 * Matches a number, time or text that is before `bound`.
 *
 * @example
 * assertEq({ qty: 2 }, { qty: lessThan(3) })
 */
export const lessThan: (bound: Ordered) => Matcher = /* @__PURE__ */ relation('lessThan')

/**
 * Matches a number, time or text that is at or before `bound`.
 *
 * @example
 * assertEq({ qty: 2 }, { qty: atMost(2) })
 */
export const atMost: (bound: Ordered) => Matcher = /* @__PURE__ */ relation('atMost')

/**
 * Matches a number, time or text from `low` to `high`, both included.
 *
 * @example
 * assertEq({ status: 204 }, { status: between(200, 299) })
 */
export const between: (low: Ordered, high: Ordered) => Matcher = /* @__PURE__ */ matcherMaker(
  'between(low, high)',
  (low, high) => matcherFor('between', readBetween(low, high)),
)
