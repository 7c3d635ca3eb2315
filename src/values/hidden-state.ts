import { MAX_DERIVED_GENERATIONS, MAX_SHOWN_ENTRIES, pastLimit } from '../errors/limits.js'
import { describe, oneLine } from '../errors/text.js'
import { type ClassProfile, isNative, isObject } from './classes.js'
import { type Fields, ownKeys } from './keys.js'
import { MISSING } from './missing.js'

interface Shown {
  readonly getters: Fields
  readonly core: unknown
  readonly summary: unknown
}

/** A getter may throw in some states, as `value` does on a failed result. That is state too. */
class Throws {
  readonly error: unknown

  constructor(error: unknown) {
    this.error = error
  }
}

function hidesState(value: object, profile: ClassProfile): boolean {
  if (profile.hidesState) return true
  const visible = ownKeys(value).length
  const hasGetters = profile.getters.length > 0
  if (visible > 0 && !hasGetters) return false
  return (
    (visible === 0 && hasGetters) || (profile.base === 'instance' && Reflect.ownKeys(value).length > visible)
  )
}

/** For an instance that a getter made afresh, how many such getters led to it. */
const generations = /* @__PURE__ */ new WeakMap<object, number>()

/** A getter such as `negated` makes a new instance, which has the getter too. Skipping it could hide state. */
function refuseEndlessGetter(value: object, key: PropertyKey, result: unknown): void {
  const isKin = isObject(result) && Object.getPrototypeOf(result) === Object.getPrototypeOf(value)
  if (!isKin || (value as Fields)[key] === result) return
  const generation = (generations.get(value) ?? 0) + 1
  generations.set(result, generation)
  if (generation <= MAX_DERIVED_GENERATIONS) return
  throw pastLimit(
    `the getter ${describe(key)} makes ${describe(result)} at each read, past the limit of 50 in a row. ` +
      `Skip it with \`except: ['**.${oneLine(String(key), 60)}']\`, or pick fields with \`only\`.`,
  )
}

function readGetters(value: object, keys: readonly PropertyKey[]): [PropertyKey, unknown][] {
  const read = keys
    .filter((key) => key !== 'stack' || !('message' in value))
    .map((key): [PropertyKey, unknown] => {
      try {
        return [key, (value as Fields)[key]]
      } catch (error) {
        return [key, new Throws(error)]
      }
    })
  for (const [key, result] of read) refuseEndlessGetter(value, key, result)
  if (read.every(([, result]) => result instanceof Throws)) return []
  // Primitives first: a difference is then reported there, and not inside some derived object.
  return read.sort(([, one], [, other]) => Number(isObject(one)) - Number(isObject(other)))
}

function readEntries(value: object): unknown {
  if (typeof (value as Iterable<unknown>)[Symbol.iterator] !== 'function') return MISSING
  const entries: unknown[] = []
  for (const entry of value as Iterable<unknown>) {
    if (entries.push(entry) <= MAX_SHOWN_ENTRIES) continue
    throw pastLimit(
      'an iterable yields more than the limit of 1,000,000 entries. Pick its fields with `only`.',
    )
  }
  return entries
}

function readSummary(value: object, profile: ClassProfile): unknown {
  for (const key of ['toJSON', 'valueOf', 'toString'] as const) {
    const method = (value as Fields)[key]
    if (typeof method !== 'function') continue
    // The built-in ones say nothing of a subclass's fields. A native class's own do show its slots.
    const isGeneric = isNative(method) && (profile.base !== 'instance' || !hasOwnVersion(value, key))
    const result: unknown = isGeneric ? value : method.call(value)
    if (result !== value && result !== undefined) return result
  }
  return MISSING
}

function hasOwnVersion(value: object, key: string): boolean {
  let layer: object = value
  while (!Object.hasOwn(layer, key)) layer = Object.getPrototypeOf(layer)
  return Object.getPrototypeOf(layer) !== null
}

/** What an instance shows of state that is not in its own keys. */
export function shownState(value: object, profile: ClassProfile): Shown | 'nothing hidden' | 'nothing shown' {
  if (!hidesState(value, profile)) return 'nothing hidden'
  // Reading an iterator would use it up.
  if (typeof (value as Iterator<unknown>).next === 'function' && Symbol.iterator in value)
    return 'nothing shown'
  const getters = readGetters(value, profile.getters)
  // Getters alone are not trusted to show everything: a collection may have just `size`.
  const entries = profile.base === 'instance' ? readEntries(value) : MISSING
  const summary = readSummary(value, profile)
  if (getters.length > 0 || entries !== MISSING)
    return { getters: Object.fromEntries(getters), core: entries, summary }
  return summary === MISSING ? 'nothing shown' : { getters: {}, core: summary, summary: MISSING }
}
