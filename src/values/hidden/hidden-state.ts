import { type Anatomy, ITSELF, NO_FIELDS } from '../anatomy.js'
import { type Fields, hasMethods, isCollection, isObject, listOf, ownKeys, pick } from '../keys.js'
import { MISSING } from '../missing.js'
import type { ClassProfile } from '../profile.js'
import { hasLooseFields, NOT_COMPARED, readPrivateFields } from './private-fields.js'
import { readGetters, readSummary } from './shown-state.js'

/** What an instance holds or shows beyond its own keys. */
export type HiddenState = Pick<
  Anatomy,
  'fields' | 'core' | 'summary' | 'privates' | 'aliases' | 'equals' | 'origin'
>

/** Getters with no keys to read from, or with keys that are tucked away, have to read something else. */
export function looksSecretive(value: object, profile: ClassProfile, visible: number): boolean {
  const hasGetters = profile.getters.length > 0
  if (visible > 0 && !hasGetters) return false
  return (
    (visible === 0 && hasGetters) || (profile.base === 'instance' && Reflect.ownKeys(value).length > visible)
  )
}

/** A getter stands for the private field of its name, and an iterable for the collection that it keeps. */
function aliasesOf(privates: Fields, getters: Fields, isIterable: boolean): Anatomy['aliases'] {
  const aliases = new Map<string, (string | typeof ITSELF)[]>()
  for (const [key, held] of Object.entries(privates)) {
    const name = key.slice(1)
    const hasTwin = Object.hasOwn(getters, name)
    if (hasTwin) aliases.set(name, [key])
    aliases.set(key, hasTwin ? [name] : [])
    if (isIterable && isObject(held) && isCollection(held)) aliases.get(key)?.push(ITSELF)
  }
  return aliases
}

function withoutRepeats(privates: Fields, getters: Fields): Fields {
  const isShown = (key: string): boolean =>
    Object.hasOwn(getters, key.slice(1)) && Object.is(getters[key.slice(1)], privates[key])
  return pick(
    privates,
    Object.keys(privates).filter((key) => !isShown(key)),
  )
}

function askedOf(value: object): HiddenState | undefined {
  if (!hasMethods(value, 'equals')) return undefined
  const equals = (other: object): boolean =>
    (value as { equals(other: object): unknown }).equals(other) === true
  return { fields: NO_FIELDS, core: MISSING, summary: MISSING, equals, origin: 'hidden state' }
}

export function hiddenStateOf(
  value: object,
  profile: ClassProfile,
): HiddenState | 'nothing hidden' | 'nothing shown' {
  const { base, telling, known } = profile
  if (profile.isTransparent && (known || profile.isBuiltIn)) return 'nothing hidden'
  // The keys of a list are many, and say nothing of hidden state.
  const visible = base === 'array' || base === 'typedArray' ? 1 : ownKeys(value).length
  const hasFields = profile.privateNames.size > 0 || (profile.mayHaveLooseFields && hasLooseFields(value))
  const isCertain = hasFields || profile.hasSealedState || (!known && looksSecretive(value, profile, visible))
  const isBlank = visible === 0 && base === 'instance'
  if (!isCertain && !isBlank && !profile.seemsToStore && telling.size === 0) return 'nothing hidden'
  // Reading an iterator would use it up.
  if (hasMethods(value, 'next', Symbol.iterator)) return isCertain ? 'nothing shown' : 'nothing hidden'

  // All that it shows is read before its fields, so that both sides have filled the same caches.
  const shown = readGetters(
    value,
    isCertain ? profile.getters : profile.getters.filter((key) => telling.has(key)),
  )
  const getters = Object.fromEntries(shown)
  // Getters alone are not trusted to show everything: a collection may have just `size`.
  const showsEntries = base === 'instance' && !known && (isCertain || telling.has(Symbol.iterator))
  const core = showsEntries && isCollection(value) ? listOf(value) : MISSING
  const summary = readSummary(value, profile)
  const origin = isCertain ? 'hidden state' : 'suspected state'

  const privates = hasFields ? readPrivateFields(value, profile) : undefined
  const showsSome = shown.length > 0 || core !== MISSING
  if (
    privates &&
    (showsSome || visible > 0 || Object.values(privates).some((held) => held !== NOT_COMPARED))
  ) {
    const aliases = aliasesOf(privates, getters, core !== MISSING)
    return { fields: getters, core, summary, privates: withoutRepeats(privates, getters), aliases, origin }
  }
  if (showsSome) return { fields: getters, core, summary, origin }
  // A summary that is all there is to see of hidden state is never waived.
  if (summary !== MISSING)
    return isCertain || isBlank
      ? { fields: getters, core: summary, summary: MISSING, origin }
      : { fields: getters, core, summary, origin }
  if (!isCertain && !isBlank) return 'nothing hidden'
  return askedOf(value) ?? (isCertain || profile.seemsToStore ? 'nothing shown' : 'nothing hidden')
}
