import { peek } from '../language/reflection.js'
import type { Scope } from '../rules/scope.js'
import type { Trail } from '../rules/trail.js'
import { isObject } from '../values/keys.js'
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
  /** Why its "no" says nothing about a value of this kind, if it does not. A second look asks. */
  readonly blindTo?: ((actual: unknown) => string | undefined) | undefined
  /** The sort of value that it looks into, so that a second look can offer it one. */
  readonly seeks?: 'text' | 'structure' | undefined
  /** It says that exactly this is meant, so a second look leaves it alone. */
  readonly isExact?: boolean
  /** A pattern that matches all that the matcher does, which order-free matching can fingerprint. */
  readonly pattern?: readonly [unknown] | undefined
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
