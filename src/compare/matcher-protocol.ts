import { readVerdict } from '../rules/predicate.js'
import type { Scope } from '../rules/scope.js'
import type { AsymmetricMatcher } from '../values/matcher-marks.js'
import type { Trail } from './findings.js'
import type { Walk } from './walk/walk.js'

/** Registered, so that another installed copy recognises our matchers. */
export const MATCHER: unique symbol = /* @__PURE__ */ Symbol.for('flow-assert.matcher')

export interface MatcherDefinition {
  /** With `args`, how the matcher prints. */
  readonly name: string
  readonly args: readonly unknown[] | undefined
  /** Reports its own differences through `walk`, so it can point inside the value. */
  readonly check: (walk: Walk, actual: unknown, scope: Scope, trail: Trail) => boolean
}

export function definitionOfMatcher(matcher: AsymmetricMatcher): MatcherDefinition | undefined {
  return (matcher as { [MATCHER]?: MatcherDefinition })[MATCHER]
}

export function askMatcher(
  walk: Walk,
  actual: unknown,
  matcher: AsymmetricMatcher,
  scope: Scope,
  trail: Trail,
): boolean {
  const definition = definitionOfMatcher(matcher)
  if (definition) return definition.check(walk, actual, scope, trail)
  const matches = readVerdict('asymmetricMatch', matcher.asymmetricMatch(actual))
  return matches || walk.differ('value', actual, matcher, scope, trail)
}
