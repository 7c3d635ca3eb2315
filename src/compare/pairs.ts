import type { Comparison } from '../rules/comparison.js'
import { reaches } from '../rules/places.js'
import { extend } from '../rules/trail.js'
import type { Pair } from '../rules/transforms.js'
import { MISSING } from '../values/missing.js'
import { Findings } from './findings.js'
import { explain, passes } from './judge.js'

/** Findings that name a `**` path which leads nowhere on either side, if there is one. */
export function fruitlessSearch(pair: Pair, { searches, scope }: Comparison): Findings | undefined {
  const path = searches.find(({ segments }) => !pair.some((side) => reaches(side, segments, false)))
  if (!path) return undefined
  return Findings.of({
    cause: 'unknownPath',
    actual: MISSING,
    expected: MISSING,
    scope,
    trail: extend(undefined, path.label),
  })
}

export function pairAgrees(pair: Pair, comparison: Comparison, judge = passes): boolean {
  return judge(pair[0], pair[1], comparison.scope) && !fruitlessSearch(pair, comparison)
}

/** The differences of a pair that does not agree. */
export function explainPair(pair: Pair, comparison: Comparison, most?: number): Findings {
  return fruitlessSearch(pair, comparison) ?? explain(pair[0], pair[1], comparison.scope, most)
}
