import { tagOf } from '../errors/reflection.js'
import { type Fields, hasMethods, isObject } from './keys.js'

/** The protocol of Vitest and Jest, which our matchers also follow. */
export interface AsymmetricMatcher {
  asymmetricMatch(actual: unknown, testers?: readonly unknown[]): boolean
  getMatcherContext?(): { customTesters?: readonly unknown[]; utils?: { iterableEquality?: unknown } }
}

export function isAsymmetric(value: object): value is AsymmetricMatcher {
  return typeof (value as AsymmetricMatcher).asymmetricMatch === 'function'
}

/** Sinon's matchers inherit `and` and `or`, and Bun's are native objects with nothing but a tag. */
export function makerOfMatcher(value: object): 'Sinon' | 'Bun' | undefined {
  if (
    'test' in value &&
    hasMethods(value, 'and', 'or', 'test') &&
    typeof (value as Fields).message === 'string'
  )
    return 'Sinon'
  return 'Bun' in globalThis && /^Expect[A-Z]/.test(tagOf(value)) ? 'Bun' : undefined
}

export function isMatcher(value: unknown): boolean {
  return isObject(value) && (isAsymmetric(value) || makerOfMatcher(value) !== undefined)
}
