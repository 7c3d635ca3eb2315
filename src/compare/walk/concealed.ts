import { extend, pathOf } from '../../rules/trail.js'
import { isObject } from '../../values/keys.js'
import { isMatcher } from '../../values/marks/matchers.js'
import { readingOf } from '../../values/reader.js'
import { allFields } from '../../values/reading.js'
import type { Findings, Mismatch } from '../findings.js'

/**
 * The differences inside two values of which one redacts itself, with nothing left of them but the names of
 * the fields that differ. A key further in could be a secret itself.
 */
export function concealed(inside: Findings, outer: Omit<Mismatch, 'cause'>): Mismatch[] {
  if (inside.isUndecided) return [{ ...outer, cause: 'undecided' }]
  const names = [outer.actual, outer.expected].flatMap((side) =>
    isObject(side) && !isMatcher(side) ? Object.keys(allFields(readingOf(side))) : [],
  )
  const byName = new Map<unknown, Mismatch>()
  for (const { cause, actual, trail } of inside.mismatches) {
    const name = names.find((candidate) => candidate === pathOf(trail)[0])
    const isAboutWhole = !trail && actual === outer.actual && (cause === 'class' || cause === 'value')
    byName.set(name, {
      ...outer,
      cause: isAboutWhole ? cause : 'redacted',
      trail: name === undefined ? outer.trail : extend(outer.trail, name),
    })
  }
  return [...byName.values()]
}
