import { isThenable } from '../language/promises.js'
import { hasMark } from '../language/reflection.js'
import { readVerdict } from '../rules/predicate.js'
import { Scope } from '../rules/scope.js'
import { sameClass } from '../values/classes.js'
import { isObject } from '../values/keys.js'
import { type AsymmetricMatcher, isAsymmetric, makerOfMatcher } from '../values/marks/matchers.js'
import type { Walk } from './walk/walk.js'

interface BunTest {
  expect(actual: unknown): { toEqual(expected: unknown): void }
}

const AS_TO_EQUAL = /* @__PURE__ */ new Scope({ ignoreUndefined: true, ignoreClass: true })

/** Stands in for Vitest's tester of iterables. Its matchers put the expected side first or last, as they please. */
function ownTester(walk: Walk): (one: unknown, other: unknown) => boolean | undefined {
  return (one, other) => {
    const isIterable = (side: unknown): boolean =>
      isObject(side) && !Array.isArray(side) && hasMark(side, Symbol.iterator)
    if (!isIterable(one) || !isIterable(other)) return undefined
    return (
      sameClass(one as object, other as object) &&
      (walk.trial(one, other, AS_TO_EQUAL) || walk.trial(other, one, AS_TO_EQUAL))
    )
  }
}

/** Vitest's `toEqual` hands these to a matcher. Without them, any two sets or maps inside it are equal. */
function testersFor(matcher: AsymmetricMatcher, walk: Walk): unknown[] {
  try {
    const { customTesters = [], utils } = matcher.getMatcherContext?.() ?? {}
    return [...customTesters, utils?.iterableEquality ?? ownTester(walk)]
  } catch {
    // Vitest has no context outside its own workers.
    return [ownTester(walk)]
  }
}

/** Bun's matchers answer only inside its own `expect`. */
function askBun(matcher: object, actual: unknown): boolean {
  const { expect } = process.getBuiltinModule('bun:test') as BunTest
  try {
    expect(actual).toEqual(matcher)
    return true
  } catch (error) {
    if (/toEqual/.test((error as Error)?.message)) return false
    throw error
  }
}

/** The verdict that another library's matcher gives at home. */
export function askForeignMatcher(walk: Walk, matcher: object, actual: unknown): boolean {
  const maker = makerOfMatcher(matcher)
  if (maker === 'Bun') return askBun(matcher, actual)
  if (isAsymmetric(matcher)) {
    return readVerdict('asymmetricMatch', matcher.asymmetricMatch(actual, testersFor(matcher, walk)))
  }
  const answer = (matcher as { test(actual: unknown): unknown }).test(actual)
  // Sinon goes by truthiness, which a promise would always have.
  return isThenable(answer) ? readVerdict("Sinon's matcher", answer) : Boolean(answer)
}
