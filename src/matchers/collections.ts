import { checkPart, containment } from '../compare/containment.js'
import { type Matcher, simpleMatcher, structuralMatcher } from '../compare/create-matcher.js'
import { compareInAnyOrder } from '../compare/kinds/lists.js'
import { doubtKind } from '../compare/refuting/negation.js'
import { doubtSearch, requireReadable } from '../compare/refuting/searches.js'
import type { Walk } from '../compare/walk/walk.js'
import { wrongValue } from '../errors/arguments.js'
import { MAX_CANDIDATE_PAIRS, pastLimit } from '../errors/limits.js'
import { publicFunction } from '../errors/public-function.js'
import type { Scope } from '../rules/scope.js'
import { itemsOf, membersOf, sequenceOf } from '../values/lookups.js'

/**
 * Matches a list or set that has just these items, in any order. Duplicates count.
 *
 * @example
 * assertEq({ tags: ['b', 'a'] }, { tags: inAnyOrder(['a', 'b']) })
 */
export const inAnyOrder: (list: readonly unknown[] | ReadonlySet<unknown>) => Matcher =
  /* @__PURE__ */ publicFunction('inAnyOrder(list)', (list) => {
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
      { doubt: (actual) => requireReadable(actual, []) },
    )
    return matcher
  })

/**
 * Matches a list, set, object, map or string that has `part`, as `assertContains` means it.
 *
 * @example
 * assertEq({ tags: ['tea', 'green'], note: 'no sugar' }, { tags: containing('tea'), note: containing('sugar') })
 */
export const containing: (part: unknown) => Matcher = /* @__PURE__ */ publicFunction(
  'containing(part)',
  (part) => {
    checkPart(part)
    return containment(part, (whole, scope) => doubtSearch(whole, part, scope))
  },
)

function hasRun(walk: Walk, items: readonly unknown[], run: readonly unknown[], scope: Scope): boolean {
  let triesLeft = MAX_CANDIDATE_PAIRS + items.length
  const fits = (index: number, wanted: unknown): boolean => {
    if (triesLeft-- < 0)
      throw pastLimit('hasSlice passed its limit of 4,000,000 tries. Look for a shorter run.')
    const child = scope.item(index)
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
export const hasSlice: (run: readonly unknown[]) => Matcher = /* @__PURE__ */ publicFunction(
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
      doubtKind(
        'hasSlice',
        'lists',
        (actual) => actual === null || actual === undefined || sequenceOf(actual) !== undefined,
      ),
    )
  },
)
