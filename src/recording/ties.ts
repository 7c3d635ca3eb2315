// Two places with one UUID sample are tied: an id and a reference to it have to stay equal.

import { definitionOfMatcher } from '../compare/matcher-protocol.js'
import type { Meeting } from '../compare/meetings.js'
import { meetingsOf } from '../compare/meetings.js'
import type { Walk } from '../compare/walk/walk.js'
import { isUuid } from '../language/text-kinds.js'
import { showPath } from '../report/path.js'
import type { Scope } from '../rules/scope.js'
import type { Trail } from '../rules/trail.js'
import { extend, pathOf } from '../rules/trail.js'
import type { Pair } from '../rules/transforms.js'
import { isMap, isPlain } from '../values/classes.js'
import { isObject, ownValue } from '../values/keys.js'

const MAX_SEARCHED = 100_000

function uuidSampleOf(matcher: unknown): string | undefined {
  const sample = definitionOfMatcher(matcher)?.sample
  return typeof sample === 'string' && isUuid(sample) ? sample : undefined
}

/** Whether some UUID sample may stand in two places. Most values have none, and are spared a second walk. */
export function mayHaveTies(expected: unknown): boolean {
  const samples = new Set<string>()
  const seen = new Set<unknown>()
  const queue = [expected]
  // The list grows as it is read.
  for (const part of queue) {
    const sample = uuidSampleOf(part)
    if (sample && samples.has(sample)) return true
    if (sample) samples.add(sample)
    if (!isObject(part) || seen.has(part) || seen.add(part).size > MAX_SEARCHED) continue
    const inside =
      definitionOfMatcher(part)?.args ??
      (isMap(part)
        ? part.values()
        : Array.isArray(part) || isPlain(part)
          ? Object.keys(part).map((key) => ownValue(part, key))
          : [])
    for (const inner of inside) if (isObject(inner)) queue.push(inner)
  }
  return false
}

/** Whether the tied places of two values that agree in all else hold equal values. */
export function compareTies(walk: Walk, pair: Pair, scope: Scope, trail: Trail): boolean {
  const firsts = new Map<unknown, Meeting>()
  return walk.every(
    meetingsOf((matcher) => uuidSampleOf(matcher) !== undefined, pair, scope).meetings,
    (meeting) => {
      const sample = uuidSampleOf(meeting.matcher)
      const first = firsts.get(sample) ?? meeting
      firsts.set(sample, first)
      if (first.value === meeting.value) return true
      const note = `expected ${first.value}, as at ${showPath(pathOf(first.trail)) || 'its first place'}, which has the same sample`
      return walk.differ(
        { note },
        meeting.value,
        first.value,
        scope,
        pathOf(meeting.trail).reduce(extend, trail),
      )
    },
  )
}
