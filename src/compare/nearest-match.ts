import type { Scope } from '../rules/scope.js'
import type { Findings } from './findings.js'
import { explain } from './judge.js'

const MAX_SEARCHED = 1000

/** Of the last values in a list that has no match, the one with the fewest differences. Of two that tie, the later. */
export function nearestMatch(
  values: readonly unknown[],
  expected: unknown,
  scope: Scope,
): { index: number; findings: Findings } | undefined {
  const from = Math.max(0, values.length - MAX_SEARCHED)
  const explained = values
    .slice(from)
    .map((value, at) => ({ index: from + at, findings: explain(value, expected, scope) }))
  return explained.reverse().sort((one, other) => one.findings.total - other.findings.total)[0]
}
