import { EQUAL, type Scope } from '../../rules/scope.js'
import { isMap, isPlain } from '../../values/classes.js'
import type { Fields } from '../../values/keys.js'
import { omit } from '../../values/keys.js'
import { readKey } from '../../values/lookups.js'
import type { Reading } from '../../values/reading.js'
import { allFields, NO_FIELDS } from '../../values/reading.js'
import type { Walk } from '../walk/walk.js'

type Path = readonly string[]

/**
 * A getter that takes a whole record or map, and gives something else, may have read any one key of it.
 * Only knowledge excuses a difference, so that counts as reading the key of the getter's own name.
 */
function narrowed(path: Path, getter: string, { privates, getters }: Reading): Path {
  const held = path.reduce<unknown>(readKey, privates)
  return (isPlain(held) || isMap(held)) && held !== getters?.[getter] ? [...path, getter] : path
}

/** The paths into the private fields of two instances that a getter reads, where a rule has excused that getter. */
export function excusedPaths(walk: Walk, got: Reading, wanted: Reading, scope: Scope): Path[] {
  return [...(wanted.readsOf ?? [])].flatMap(([key, paths]) => {
    const getter = key as string
    if (paths.length === 0 || !Object.hasOwn(wanted.getters ?? NO_FIELDS, getter)) return []
    // The getters agree under the rules, so if they differ without them, it was a rule that excused it.
    const isExcused =
      !scope.key(getter) ||
      !walk.trial(got.getters?.[getter], wanted.getters?.[getter], scope.handOver(EQUAL))
    return isExcused ? paths.map((path) => narrowed(path, getter, wanted)) : []
  })
}

/** All the fields that no rule on a getter could excuse. */
export function inexcusableFields(reading: Reading): Fields {
  if (!reading.privates || !reading.readsOf) return allFields(reading)
  const read = new Set<unknown>([...reading.readsOf.values()].flat().map(([field]) => field))
  return omit(allFields(reading), (key) => read.has(key))
}
