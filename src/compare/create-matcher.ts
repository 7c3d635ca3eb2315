import { during } from '../calls/call.js'
import { claim } from '../errors/claim.js'
import { publicFunction } from '../errors/public-function.js'
import { hide } from '../language/reflection.js'
import { describe, oneLine } from '../language/text.js'
import { EQUAL, type Scope } from '../rules/scope.js'
import { agree } from './judge.js'
import { MATCHER, type MatcherDefinition } from './matcher-protocol.js'
import { heldValue } from './recorded-mark.js'
import type { Walk } from './walk/walk.js'

/**
 * A part of an expected value that decides for itself. It is meant for values of type `T`, and a
 * value that it accepts is known to be a `Narrowed`.
 *
 * @example
 * const positive: Matcher<number> = satisfies((n) => n > 0)
 * assertEq({ qty: 2 }, { qty: positive })
 */
export interface Matcher<T = unknown, Narrowed = unknown> {
  /** Lets Vitest and Jest use the matcher. */
  asymmetricMatch(actual: unknown): boolean
  /** Carries the types; not there at run time. A method, so that `Matcher<number>` fits `number | null`. */
  '~types'?(value: T): Narrowed
}

export type MatcherTraits = Omit<MatcherDefinition, 'name' | 'args' | 'check'>

const OwnMatcher = class Matcher {
  readonly $$typeof = Symbol.for('jest.asymmetricMatcher')
  declare readonly [MATCHER]: MatcherDefinition

  constructor(definition: MatcherDefinition) {
    Object.defineProperty(this, MATCHER, { value: definition })
  }

  asymmetricMatch(actual: unknown): boolean {
    try {
      const call = { name: this[MATCHER].name, caller: this.asymmetricMatch, seesOneState: true }
      return during(call, () => agree(actual, this, EQUAL))
    } catch (error) {
      throw claim(error, this[MATCHER].name, this.asymmetricMatch)
    }
  }

  /** How Vitest and Jest print it. */
  toAsymmetricMatcher(): string {
    const { name, args } = this[MATCHER]
    const word = (arg: unknown): string => (typeof arg === 'function' && oneLine(arg.name)) || describe(arg)
    return args ? `${name}(${args.map(word).join(', ')})` : name
  }

  toString(): string {
    return this.toAsymmetricMatcher()
  }
}

/** A matcher that reports its own differences. */
export function structuralMatcher(
  name: string,
  args: MatcherDefinition['args'],
  check: MatcherDefinition['check'],
  more?: MatcherTraits,
): Matcher {
  return new OwnMatcher({ name, args, check, ...more })
}

/** A matcher that says yes or no to the value as a whole. */
export function simpleMatcher(
  name: string,
  args: MatcherDefinition['args'],
  accepts: (actual: unknown, walk: Walk, scope: Scope) => boolean,
  more?: MatcherTraits,
): Matcher {
  const matcher: Matcher = structuralMatcher(
    name,
    args,
    (walk, actual, scope, trail) => {
      return accepts(actual, walk, scope) || walk.differ('value', actual, matcher, scope, trail)
    },
    more,
  )
  return matcher
}

export const MAKES_MATCHER = /* @__PURE__ */ Symbol.for('flow-assert.makesMatcher')

/** The lint rules and the second look read this mark. */
export function markMatcherMaker<F extends object>(maker: F): F {
  hide(maker, { [MAKES_MATCHER]: true })
  return maker
}

/** Makes a function public that makes a matcher which compares with its arguments. */
export function comparingMatcherMaker<F>(text: string, body: (...args: unknown[]) => unknown): F {
  return markMatcherMaker(publicFunction<object>(text, body)) as F
}

/** Makes a function public that makes a matcher from what it reads in its arguments. */
export function matcherMaker<F>(text: string, body: (...args: unknown[]) => unknown): F {
  return comparingMatcherMaker(text, (...args) => body(...args.map(heldValue)))
}
