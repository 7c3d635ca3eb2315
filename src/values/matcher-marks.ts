/** The protocol of Vitest and Jest, which our matchers also follow. */
export interface AsymmetricMatcher {
  asymmetricMatch(actual: unknown): boolean
}

export function isMatcher(value: unknown): value is AsymmetricMatcher {
  if (typeof value !== 'object' || value === null) return false
  return typeof (value as AsymmetricMatcher).asymmetricMatch === 'function'
}
