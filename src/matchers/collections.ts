import { meantFor, unreadability } from '../compare/blindness.js'
import { checkPart, containment } from '../compare/containment.js'
import type { MatcherTraits } from '../compare/create-matcher.js'
import { type Matcher, matcherMaker, simpleMatcher, structuralMatcher } from '../compare/create-matcher.js'
import { compareInAnyOrder } from '../compare/kinds/lists.js'
import type { MatcherDefinition } from '../compare/matcher-protocol.js'
import type { Walk } from '../compare/walk/walk.js'
import { wrongValue } from '../errors/arguments.js'
import { MAX_CANDIDATE_PAIRS, pastLimit } from '../errors/limits.js'
import { refusePromise } from '../errors/unawaited.js'
import type { Scope } from '../rules/scope.js'
import { isNothing } from '../values/keys.js'
import { elementsOf, itemsOf, membersOf, sequenceOf } from '../values/lookups.js'

/**
 * Matches a list or set that has just these items, in any order. Duplicates count.
 *
 * @example
 * assertEq({ tags: ['b', 'a'] }, { tags: inAnyOrder(['a', 'b']) })
 */
export const inAnyOrder: (list: readonly unknown[] | ReadonlySet<unknown>) => Matcher =
  /* @__PURE__ */ matcherMaker('inAnyOrder(list)', (list) => {
    const wanted = itemsOf(list)
    if (!wanted) throw wrongValue('the argument', 'a list or a set', list)
    const matcher: Matcher = structuralMatcher(
      'inAnyOrder',
      [list],
      (walk, actual, scope, trail) => {
        const got = membersOf(actual)
        return got
          ? compareInAnyOrder(walk, got, wanted, scope, trail)
          : walk.differ('value', actual, matcher, scope, trail)
      },
      {
        blindTo: (actual) =>
          unreadability(actual, []) ??
          meantFor(
            'inAnyOrder',
            'lists and sets',
            () => isNothing(actual) || membersOf(actual) !== undefined,
          )?.(actual),
        seeks: 'structure',
        itemsInAnyOrder: wanted,
      },
    )
    return matcher
  })

/**
 * Matches a list, set, object, map or string that has `part`, as `assertContains` means it.
 *
 * @example
 * assertEq({ tags: ['tea', 'green'], note: 'no sugar' }, { tags: containing('tea'), note: containing('sugar') })
 */
export const containing: (part: unknown) => Matcher = /* @__PURE__ */ matcherMaker(
  'containing(part)',
  (part) => {
    checkPart(part)
    return containment(part)
  },
)

function forLists(name: string): MatcherTraits {
  return {
    seeks: 'structure',
    blindTo: meantFor(name, 'lists', (actual) => isNothing(actual) || sequenceOf(actual) !== undefined),
  }
}

function hasRun(walk: Walk, items: readonly unknown[], run: readonly unknown[], scope: Scope): boolean {
  let triesLeft = MAX_CANDIDATE_PAIRS + items.length
  const fits = (index: number, wanted: unknown): boolean => {
    if (triesLeft-- < 0)
      throw pastLimit('hasSlice passed its limit of 4,000,000 tries. Look for a shorter run.')
    const child = scope.item(index, items.length)
    return !child || walk.trial(items[index], wanted, child)
  }
  for (let start = 0; start + run.length <= items.length; start++) {
    if (run.every((wanted, offset) => fits(start + offset, wanted))) return true
  }
  return false
}

/**
 * Matches a list that has these items next to each other, in this order.
 *
 * @example
 * assertEq(['open', 'write', 'flush', 'close'], hasSlice(['write', 'flush']))
 */
export const hasSlice: (run: readonly unknown[]) => Matcher = /* @__PURE__ */ matcherMaker(
  'hasSlice(run)',
  (run) => {
    if (!Array.isArray(run) || run.length === 0)
      throw wrongValue('the run', 'a list of at least one item', run)
    return simpleMatcher(
      'hasSlice',
      [run],
      (actual, walk, scope) => {
        const items = sequenceOf(actual)
        return items !== undefined && hasRun(walk, items, itemsOf(run) as unknown[], scope)
      },
      forLists('hasSlice'),
    )
  },
)

/**
 * Matches a list that has these items in this order, with any others between them.
 *
 * @example
 * assertEq(['open', 'tick', 'save', 'close'], inOrder(['open', 'close']))
 */
export const inOrder: (list: readonly unknown[]) => Matcher = /* @__PURE__ */ matcherMaker(
  'inOrder(list)',
  (list) => {
    if (!Array.isArray(list) || list.length === 0)
      throw wrongValue('the argument', 'a list of at least one item', list)
    const wanted = itemsOf(list) as unknown[]
    const check: MatcherDefinition['check'] = (walk, actual, scope, trail) => {
      const items = sequenceOf(actual)
      if (!items) return walk.differ('value', actual, matcher, scope, trail)
      let [found, last] = [0, -1]
      for (let index = 0; index < items.length && found < wanted.length; index++) {
        const child = scope.item(index, items.length)
        if (!child || walk.trial(items[index], wanted[found], child)) [found, last] = [found + 1, index]
      }
      return (
        found === wanted.length || walk.differ({ absentAfter: last }, actual, wanted[found], scope, trail)
      )
    }
    const matcher: Matcher = structuralMatcher('inOrder', [list], check, forLists('inOrder'))
    return matcher
  },
)

/**
 * Matches a collection that is not empty, and each of whose elements matches. Of a map, those are its values.
 *
 * @example
 * assertEq({ scores: [3, 5] }, { scores: every(greaterThan(0)) })
 */
export const every: (expected: unknown) => Matcher = /* @__PURE__ */ matcherMaker(
  'every(expected)',
  (expected) => {
    refusePromise('the argument', expected)
    const check: MatcherDefinition['check'] = (walk, actual, scope, trail) => {
      const elements = elementsOf(actual)
      if (!elements) return walk.differ('value', actual, matcher, scope, trail)
      if (elements.length === 0)
        return walk.differ({ note: 'expected at least one element' }, actual, matcher, scope, trail)
      const isKeyed = !membersOf(actual)
      return walk.every(elements, ([key, value]) =>
        walk.step(
          value,
          expected,
          isKeyed ? scope.key(key) : scope.item(key as number, elements.length),
          trail,
          key,
        ),
      )
    }
    const blindTo = meantFor(
      'every',
      'collections',
      (actual) => isNothing(actual) || elementsOf(actual) !== undefined,
    )
    const matcher: Matcher = structuralMatcher('every', [expected], check, { blindTo, seeks: 'structure' })
    return matcher
  },
)
