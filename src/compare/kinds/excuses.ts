import { rulesOnText } from '../../rules/rules.js'
import { EQUAL, Scope } from '../../rules/scope.js'
import { isMap, isPlain } from '../../values/classes.js'
import type { Fields } from '../../values/keys.js'
import { isObject, omit } from '../../values/keys.js'
import { readKey } from '../../values/lookups.js'
import { isNumeric } from '../../values/numbers.js'
import { decimalOf, timeOf } from '../../values/reader.js'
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

/**
 * Where the rules on numbers and text are all that excuse a getter, the scope in which they excuse what it reads:
 * any two numbers, as the getter may scale them, and texts that agree.
 */
function scopeOfExcuse(walk: Walk, got: unknown, wanted: unknown, scope: Scope): Scope | undefined {
  const { tolerance } = scope.rules
  const onText = rulesOnText(scope.rules)
  if (!walk.trial(got, wanted, scope.handOver(new Scope({ tolerance, ...onText })))) return undefined
  const isMeasure = (value: unknown): boolean =>
    isNumeric(value) || (tolerance?.of === 'times' ? timeOf(value) : decimalOf(value)) !== undefined
  const compare = (one: unknown, other: unknown): true | undefined =>
    (isMeasure(one) && isMeasure(other)) || undefined
  return scope.handOver(new Scope({ ...onText, compare: tolerance && compare }))
}

/** The paths into the private fields of two instances that a getter reads, where a rule has excused that getter. */
export function excusedPaths(walk: Walk, got: Reading, wanted: Reading, scope: Scope): Path[] {
  return [...(wanted.readsOf ?? [])].flatMap(([key, read]) => {
    const getter = key as string
    if (read.length === 0 || !Object.hasOwn(wanted.getters ?? NO_FIELDS, getter)) return []
    const paths = read.map((path) => narrowed(path, getter, wanted))
    const own = scope.key(getter)
    if (!own) return paths
    const shown = [got.getters?.[getter], wanted.getters?.[getter]] as const
    // The getters agree under the rules, so if they differ without them, it was a rule that excused it.
    if (walk.trial(...shown, scope.handOver(EQUAL))) return []
    const heldAt = (path: Path, { privates }: Reading): unknown => path.reduce<unknown>(readKey, privates)
    const readsOneValue = new Set(paths.map(String)).size === 1 && !isObject(heldAt(paths[0] as Path, wanted))
    const excuse = readsOneValue ? undefined : scopeOfExcuse(walk, ...shown, own)
    return excuse
      ? paths.filter((path) => walk.trial(heldAt(path, got), heldAt(path, wanted), excuse))
      : paths
  })
}

/** All the fields that no rule on a getter could excuse. */
export function inexcusableFields(reading: Reading): Fields {
  if (!reading.privates || !reading.readsOf) return allFields(reading)
  const read = new Set<unknown>([...reading.readsOf.values()].flat().map(([field]) => field))
  return omit(allFields(reading), (key) => read.has(key))
}
