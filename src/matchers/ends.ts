import { meantFor } from '../compare/blindness.js'
import { type Matcher, matcherMaker, structuralMatcher } from '../compare/create-matcher.js'
import type { MatcherDefinition } from '../compare/matcher-protocol.js'
import { misuse } from '../errors/claim.js'
import { refusePromise } from '../errors/unawaited.js'
import { normalized } from '../rules/rules.js'
import { isText } from '../values/classes.js'
import { itemsOf, sequenceOf } from '../values/lookups.js'

function atOneEnd<F>(name: string, isStart: boolean): F {
  return matcherMaker(`${name}(part)`, (part) => {
    refusePromise('the part', part)
    const run = Array.isArray(part) ? (itemsOf(part) as unknown[]) : [part]
    if (part === '' || run.length === 0)
      throw misuse('an empty part is at both ends of everything. Name what to look for.')
    const areTexts = (actual: unknown): actual is string =>
      typeof actual === 'string' && typeof part === 'string'
    const check: MatcherDefinition['check'] = (walk, actual, scope, trail) => {
      if (areTexts(actual)) {
        const [whole, end] = [
          normalized(actual, scope.rules),
          normalized(part as string, scope.rules) || (part as string),
        ]
        return (
          (isStart ? whole.startsWith(end) : whole.endsWith(end)) ||
          walk.differ('value', actual, matcher, scope, trail)
        )
      }
      const items = sequenceOf(actual)
      if (!items || items.length < run.length) return walk.differ('value', actual, matcher, scope, trail)
      const from = isStart ? 0 : items.length - run.length
      return walk.every(run.keys(), (at) =>
        walk.step(items[from + at], run[at], scope.item(from + at, items.length), trail, from + at),
      )
    }
    const blindTo = meantFor(
      name,
      'lists, and with a text for texts',
      (actual) => areTexts(actual) || sequenceOf(actual) !== undefined,
    )
    const matcher: Matcher = structuralMatcher(name, [part], check, {
      blindTo,
      describesMessage: run.every(isText),
      seeks: typeof part === 'string' ? 'text' : 'structure',
    })
    return matcher
  })
}

/**
 * Matches a text that starts with this text, or a list that starts with these items.
 *
 * @example
 * assertEq({ url: '/api/orders', log: ['open', 'write'] }, { url: startingWith('/api'), log: startingWith(['open']) })
 */
export const startingWith: (part: string | readonly unknown[]) => Matcher = /* @__PURE__ */ atOneEnd(
  'startingWith',
  true,
)

/**
 * Matches a text that ends with this text, or a list that ends with these items.
 *
 * @example
 * assertEq('tea.png', endingWith('.png'))
 */
export const endingWith: (part: string | readonly unknown[]) => Matcher = /* @__PURE__ */ atOneEnd(
  'endingWith',
  false,
)
