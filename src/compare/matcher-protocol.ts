import { peek } from '../language/reflection.js'
import type { Scope } from '../rules/scope.js'
import { isObject } from '../values/keys.js'
import type { Trail } from './findings.js'
import { askForeignMatcher } from './foreign-matchers.js'
import type { Walk } from './walk/walk.js'

/** Registered, so that another installed copy recognises our matchers. */
export const MATCHER: unique symbol = /* @__PURE__ */ Symbol.for('flow-assert.matcher')

export interface MatcherDefinition {
  /** With `args`, how the matcher prints. */
  readonly name: string
  readonly args: readonly unknown[] | undefined
  /** Reports its own differences through `walk`, so it can point inside the value. */
  readonly check: (walk: Walk, actual: unknown, scope: Scope, trail: Trail) => boolean
  /** Asked after a "no" that a negation is about to rely on. Throws if that came without a real look. */
  readonly doubt?: ((actual: unknown, scope: Scope) => void) | undefined
  /** The pattern that the matcher stands for, which order-free matching can fingerprint. */
  readonly pattern?: readonly [unknown]
}

export function definitionOfMatcher(value: unknown): MatcherDefinition | undefined {
  return isObject(value) ? (peek(value, MATCHER) as MatcherDefinition | undefined) : undefined
}

export function askMatcher(
  walk: Walk,
  actual: unknown,
  matcher: object,
  scope: Scope,
  trail: Trail,
): boolean {
  const definition = definitionOfMatcher(matcher)
  if (definition) return definition.check(walk, actual, scope, trail)
  return askForeignMatcher(walk, matcher, actual) || walk.differ('value', actual, matcher, scope, trail)
}
