import { tagOf } from '../../language/reflection.js'
import { type Fields, hasMethods, isObject } from '../keys.js'
import { isBlankMock } from './mocks.js'

/** The protocol of Vitest and Jest, which our matchers also follow. */
export interface AsymmetricMatcher {
  asymmetricMatch(actual: unknown, testers?: readonly unknown[]): boolean
  getMatcherContext?(): { customTesters?: readonly unknown[]; utils?: { iterableEquality?: unknown } }
}

export function isAsymmetric(value: object): value is AsymmetricMatcher {
  if (!('asymmetricMatch' in value)) return false
  // An object that mocks every property has this one too, once a runner's `expect` has asked for it.
  return typeof value.asymmetricMatch === 'function' && !isBlankMock(value.asymmetricMatch)
}

const IS_BUN = /* @__PURE__ */ Reflect.has(globalThis, 'Bun')

/** Sinon's matchers inherit `and` and `or`, and Bun's are native objects with nothing but a tag. */
export function makerOfMatcher(value: object): 'Sinon' | 'Bun' | undefined {
  if (
    'test' in value &&
    hasMethods(value, 'and', 'or', 'test') &&
    typeof (value as Fields).message === 'string'
  )
    return 'Sinon'
  return IS_BUN && /^Expect[A-Z]/.test(tagOf(value)) ? 'Bun' : undefined
}

export function isMatcher(value: unknown): boolean {
  return isObject(value) && (isAsymmetric(value) || makerOfMatcher(value) !== undefined)
}
