import { EQUAL, type Scope } from '../../rules/scope.js'
import type { Trail } from '../../rules/trail.js'
import { extend } from '../../rules/trail.js'
import { isObject } from '../../values/keys.js'
import { MISSING } from '../../values/missing.js'
import { type Coverage, pairItems } from '../order-free/compare-items.js'
import type { Walk } from '../walk/walk.js'
import { isSameTextOrNumber } from './fields.js'

type Entries = ReadonlyMap<unknown, unknown>
type Entry = readonly [key: unknown, value: unknown]

function valueAt(map: Entries, key: unknown): unknown {
  const value = map.get(key)
  return value !== undefined || map.has(key) ? value : MISSING
}

export function compareMaps(
  walk: Walk,
  actual: Entries,
  expected: Entries,
  scope: Scope,
  trail: Trail,
  coverage: Coverage,
): boolean {
  let toPair: Entry[] | undefined
  let found = 0
  let same = true
  walk.work += expected.size
  for (const entry of expected) {
    // Destructuring would run an iterator for each entry.
    const key = entry[0]
    const value = entry[1]
    if (isObject(key)) {
      toPair ??= []
      toPair.push([key, value])
      continue
    }
    const got = valueAt(actual, key)
    if (got !== MISSING) found++
    if (scope.trustsIdentity && isSameTextOrNumber(got, value)) continue
    if (walk.step(got, value, scope.key(key), trail, key)) continue
    if (!walk.explaining) return false
    same = false
  }
  if (!toPair && (found === actual.size || coverage === 'some')) return same
  return compareRest(walk, actual, expected, toPair ?? [], scope, trail, coverage) && same
}

/** The entries that no primitive key of `expected` has reached. */
function compareRest(
  walk: Walk,
  actual: Entries,
  expected: Entries,
  toPair: readonly Entry[],
  scope: Scope,
  trail: Trail,
  coverage: Coverage,
): boolean {
  const rest = [...actual].filter(([key]) => (isObject(key) || !expected.has(key)) && scope.key(key))
  if (toPair.length > 0) return compareByKeyValue(walk, rest, toPair, scope, trail, coverage)
  return walk.every(rest, ([key, value]) => walk.step(value, MISSING, scope.key(key), trail, key))
}

/** Pairs entries whose keys are objects. Rules apply to the values; keys have to be equal. */
function compareByKeyValue(
  walk: Walk,
  actual: readonly Entry[],
  expected: readonly Entry[],
  scope: Scope,
  trail: Trail,
  coverage: Coverage,
): boolean {
  const child = scope.key({})
  if (!child) return true
  const ofKeys = scope.handOver(EQUAL)
  const lone = (got: Entry | undefined, wanted: Entry | undefined): false => {
    const at = extend(trail, (got ?? (wanted as Entry))[0])
    return walk.differ('value', got ? got[1] : MISSING, wanted ? wanted[1] : MISSING, child, at)
  }
  return pairItems<Entry>(walk, {
    actual,
    expected,
    coverage,
    trail,
    // The value narrows the search only where it is compared like the key.
    ...(child.exact && !child.rules.predicates
      ? { scope: child }
      : { scope: ofKeys, part: (entry) => entry[0] }),
    fits: (got, wanted) => walk.trial(got[0], wanted[0], ofKeys) && walk.trial(got[1], wanted[1], child),
    compare(gotIndex, wantedIndex) {
      const [got, wanted] = [actual[gotIndex], expected[wantedIndex]]
      if (!got || !wanted) return lone(got, wanted)
      if (!walk.explaining)
        return walk.pair(got[0], wanted[0], ofKeys, trail) && walk.pair(got[1], wanted[1], child, trail)
      if (walk.trial(got[0], wanted[0], ofKeys)) return walk.step(got[1], wanted[1], child, trail, got[0])
      return lone(undefined, wanted) || (coverage === 'all' && lone(got, undefined))
    },
  })
}
