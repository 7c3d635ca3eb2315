import type { Scope } from '../rules/scope.js'
import type { Trail } from '../rules/trail.js'
import type { Pair } from '../rules/transforms.js'
import { Findings } from './findings.js'
import { Traversal } from './walk/traversal.js'

/** A matcher that has a fixed place in an expected value, and the part of the subject that is there. */
export interface Meeting {
  readonly matcher: object
  readonly value: unknown
  readonly scope: Scope
  readonly trail: Trail
}

/**
 * Where the chosen matchers stand. One that is only tried, as in `oneOf` or a list in any order, has no fixed place,
 * and neither has one that is held against the inside of an object that redacts itself.
 */
export function meetingsOf(
  isChosen: (matcher: object) => boolean,
  [actual, expected]: Pair,
  scope: Scope,
): { meetings: Meeting[]; othersAgree: boolean } {
  const meetings: Meeting[] = []
  const walk = new Traversal(new Findings(0))
  walk.intercept = (matcher, value, scope, trail) =>
    isChosen(matcher) && meetings.push({ matcher, value, scope, trail }) > 0
  return { meetings, othersAgree: walk.run(actual, expected, scope) }
}
