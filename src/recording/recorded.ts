import { currentCall } from '../calls/call.js'
import { siteAbove } from '../calls/site.js'
import { type Matcher, markMatcherMaker, structuralMatcher } from '../compare/create-matcher.js'
import { describesMessage, type MatcherDefinition } from '../compare/matcher-protocol.js'
import { emptyOutOfPlace, RECORDED, type Recorded } from '../compare/recorded-mark.js'
import type { Pattern } from '../compare/types/expected.js'
import { claim } from '../errors/claim.js'
import { named } from '../errors/public-function.js'
import { checkArgumentCount, readSignature } from '../errors/signature.js'
import { refusePromise } from '../errors/unawaited.js'
import { hide } from '../language/reflection.js'
import { currentRecorder, isUpdateAsked } from './protocol.js'
import { compareTies, mayHaveTies } from './ties.js'

export function matcherFor(own: Recorded): Matcher {
  let ties: readonly [given: unknown, mayHaveTies: boolean] | undefined
  const check: MatcherDefinition['check'] = (walk, actual, scope, trail) => {
    const met = currentCall()?.recordedMet
    met?.push(own)
    if (own.given.length === 0) {
      if (!met) throw emptyOutOfPlace()
      return walk.differ('value', actual, matcher, scope, trail)
    }
    const [expected, inside] = [own.given[0], scope.inMode('asRecorded')]
    if (!walk.pair(actual, expected, inside, trail))
      return !met && own.isUpdating && walk.remark('recorded in a search')
    if (!ties || ties[0] !== expected) ties = [expected, mayHaveTies(expected)]
    return !ties[1] || compareTies(walk, [actual, expected], inside, trail)
  }
  const matcher = structuralMatcher('recorded', own.given, check, {
    describesMessage: describesMessage(own.given[0]),
  })
  hide(matcher, { [RECORDED]: own })
  return matcher
}

function record(...given: unknown[]): Matcher {
  try {
    checkArgumentCount(readSignature('recorded(value?)'), given.length)
    refusePromise('the value', given[0])
  } catch (error) {
    throw claim(error, 'recorded', record)
  }
  const isUpdating = isUpdateAsked()
  return matcherFor({
    given,
    isUpdating,
    site: (isUpdating && currentRecorder()?.siteAbove(record)) || siteAbove(record),
  })
}

/**
 * An expected value that the library writes into the test, and keeps up to date. Start with an empty call, and run
 * `npx flow-assert record`. An update changes only the literals that differ.
 *
 * It matches as `value` would, except that a literal may stand for an instance or for headers, and a text for a DOM node.
 *
 * @example
 * assertEq({ id: 81, placedAt: new Date() }, recorded({ id: 81, placedAt: assertRecent }))
 */
export const recorded: <T = unknown>(
  value?: NoInfer<Pattern<T>> | NonNullable<unknown> | null,
) => Matcher<T> = /* @__PURE__ */ markMatcherMaker(named('recorded', record)) as never
