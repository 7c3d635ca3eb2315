import { peek } from '../language/reflection.js'
import type { Scope } from '../rules/scope.js'
import type { Trail } from '../rules/trail.js'
import { isPlain, isText } from '../values/classes.js'
import { type Fields, isObject } from '../values/keys.js'
import { isMatcher } from '../values/marks/matchers.js'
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
  /** It is about a text, so as the description of an error it is about the message. */
  readonly describesMessage?: boolean | undefined
  /** The class that it asks for an instance of. */
  readonly ofClass?: unknown
  /** The items that it takes in any order. */
  readonly itemsInAnyOrder?: readonly unknown[]
  /** For a matcher whose last argument describes a part or a form of the value: that, and how to make it anew. */
  readonly inner?: Inner | undefined
  /** The sample of `varying`. */
  readonly sample?: unknown
  /** The texts of a `textBlock`, which stand around its `args`. */
  readonly texts?: readonly string[]
  /** It matches what any of these does. */
  readonly choices?: readonly unknown[]
  /** It says that exactly this is meant, so a second look leaves it alone. */
  readonly isExact?: boolean
  /** A pattern that matches all that the matcher does, which order-free matching can fingerprint. */
  readonly pattern?: readonly [unknown] | undefined
}

export interface Inner {
  /** What the last argument is compared with, and under which rules. Nothing if the other arguments do not match. */
  open(actual: unknown, scope: Scope): readonly [value: unknown, scope: Scope] | undefined
  remake(args: readonly unknown[]): object
}

export function definitionOfMatcher(value: unknown): MatcherDefinition | undefined {
  return isObject(value) ? (peek(value, MATCHER) as MatcherDefinition | undefined) : undefined
}

/** What sort of value an expected one is about. A matcher says so by what it seeks, and a foreign one by its sample. */
export function sortSoughtBy(expected: unknown): MatcherDefinition['seeks'] {
  if (!isMatcher(expected))
    return isText(expected) ? 'text' : isPlain(expected) || Array.isArray(expected) ? 'structure' : undefined
  const { sample, inverse } = expected as Fields
  return (
    definitionOfMatcher(expected)?.seeks ?? (inverse || isMatcher(sample) ? undefined : sortSoughtBy(sample))
  )
}

/** Whether the description of an error is about its message: a text, a regex, or a matcher that says so. */
export function describesMessage(expected: unknown): boolean {
  return isText(expected) || definitionOfMatcher(expected)?.describesMessage === true
}

export function askMatcher(
  walk: Walk,
  actual: unknown,
  matcher: object,
  scope: Scope,
  trail: Trail,
): boolean {
  const definition = definitionOfMatcher(matcher)
  if (definition)
    return walk.intercept?.(matcher, actual, scope, trail) || definition.check(walk, actual, scope, trail)
  return askForeignMatcher(walk, matcher, actual) || walk.differ('value', actual, matcher, scope, trail)
}
