import type { Matcher } from '../compare/create-matcher.js'
import { markMatcherMaker, structuralMatcher } from '../compare/create-matcher.js'
import type { MatcherDefinition } from '../compare/matcher-protocol.js'
import { describesMessage } from '../compare/matcher-protocol.js'
import type { Pattern } from '../compare/types/expected.js'
import { claim } from '../errors/claim.js'
import { named } from '../errors/public-function.js'
import type { Recorded } from '../errors/recorded-arguments.js'
import { emptyOutOfPlace, noteRecordedInUse, RECORDED } from '../errors/recorded-arguments.js'
import { checkArgumentCount, readSignature } from '../errors/signature.js'
import { siteAbove } from '../errors/site.js'
import { refusePromise } from '../errors/unawaited.js'
import { hide } from '../language/reflection.js'
import { isUpdateAsked } from './protocol.js'

let mayNeedWriting = false

/** Whether some recorded value is empty or may be updated. Until then, a check that passes need not look for any. */
export function mayWrite(): boolean {
  return mayNeedWriting
}

export function matcherFor(own: Recorded): Matcher {
  const check: MatcherDefinition['check'] = (walk, actual, scope, trail) => {
    if (own.given.length === 0) throw emptyOutOfPlace()
    return walk.pair(actual, own.given[0], scope.inMode('asRecorded'), trail)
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
  const own: Recorded = { given, site: isUpdateAsked() ? siteAbove(record) : undefined }
  noteRecordedInUse()
  mayNeedWriting ||= given.length === 0 || own.site !== undefined
  return matcherFor(own)
}

/**
 * An expected value that the library writes into the test, and keeps up to date. Start with an empty call, and run
 * with `FLOW_ASSERT_UPDATE=1`, or with `-u` under Vitest or Jest. An update changes only the literals that differ.
 *
 * It matches as `value` would, except that a literal may stand for an instance.
 *
 * @example
 * assertEq({ id: 81, placedAt: new Date() }, recorded({ id: 81, placedAt: assertRecent }))
 */
export const recorded: <T = unknown>(
  value?: NoInfer<Pattern<T>> | NonNullable<unknown> | null,
) => Matcher<T> = /* @__PURE__ */ markMatcherMaker(named('recorded', record)) as never
