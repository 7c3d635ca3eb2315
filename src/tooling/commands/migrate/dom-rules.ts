import { DOM_MATCHERS, stemOfMatcher } from '../../../language/matcher-names.js'
import type { Rule } from './rules.js'

/** The assertion of `flow-assert/dom` for a matcher of jest-dom. It runs that very matcher, so the arguments stay. */
export function domRuleFor(matcher: string): Rule | undefined {
  if (!(DOM_MATCHERS as readonly string[]).includes(matcher)) return undefined
  return ({ subject, args, not }) => ({
    name: (not ? 'refute' : 'assert') + stemOfMatcher(matcher),
    args: [subject, ...args],
    isOfDom: true,
  })
}
