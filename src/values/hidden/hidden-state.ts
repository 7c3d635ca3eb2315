import type { ClassFacts } from '../class-facts.js'
import { isCollection } from '../classes.js'
import { type Fields, hasMethods, isObject, listOf, ownKeys, pick } from '../keys.js'
import { MISSING } from '../missing.js'
import { ITSELF, type Reading } from '../reading.js'
import { giveOnlyMethods, readGetters } from './getters.js'
import { hasLooseFields, NOT_COMPARED, readPrivateFields, withoutWiring } from './private-fields.js'
import { readSummary } from './summary.js'

/** What an instance holds or shows beyond its own keys. */
export type HiddenState = Omit<Reading, 'kind' | 'fields'>

/** Getters with no keys to read from, or with keys that are tucked away, have to read something else. */
export function looksSecretive(value: object, { getters, kind }: ClassFacts, visible: number): boolean {
  if (visible > 0 && getters.length === 0) return false
  const hasTuckedKeys = kind === 'instance' && Reflect.ownKeys(value).length > visible
  if (visible === 0 && hasTuckedKeys) return true
  const hasMessage = kind === 'error'
  if (!hasTuckedKeys && (visible > 0 || getters.length === 0)) return false
  return (visible === 0 && !hasMessage) || !giveOnlyMethods(value, getters)
}

/** A getter stands for the private field of its name, and an iterable for the collection that it keeps. */
function aliasesOf(privates: Fields, getters: Fields, isIterable: boolean): Reading['aliases'] {
  const aliases = new Map<string, (string | typeof ITSELF)[]>()
  for (const [key, held] of Object.entries(privates)) {
    const name = key.slice(1)
    const hasGetter = Object.hasOwn(getters, name)
    if (hasGetter) aliases.set(name, [key])
    aliases.set(key, hasGetter ? [name] : [])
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
  return { contents: MISSING, summary: MISSING, equals, origin: 'hidden state' }
}

export function hiddenStateOf(
  value: object,
  facts: ClassFacts,
): HiddenState | 'nothing hidden' | 'nothing shown' {
  const { kind, stateReaders, known } = facts
  if (facts.isTransparent && (known || facts.isBuiltIn)) return 'nothing hidden'
  // The keys of a list are many, and say nothing of hidden state.
  const visible = kind === 'array' || kind === 'typedArray' ? 1 : ownKeys(value).length
  const hasFields = facts.privateNames.size > 0 || (facts.mayHaveLooseFields && hasLooseFields(value))
  const isCertain = hasFields || facts.hasSealedState || (!known && looksSecretive(value, facts, visible))
  const isBlank = visible === 0 && kind === 'instance'
  if (!isCertain && !isBlank && !facts.seemsToStore && stateReaders.size === 0) return 'nothing hidden'
  // Reading an iterator would use it up.
  if (hasMethods(value, 'next', Symbol.iterator)) return isCertain ? 'nothing shown' : 'nothing hidden'

  // All that it shows is read before its fields, so that both sides have filled the same caches.
  const getters = readGetters(
    value,
    isCertain ? facts.getters : facts.getters.filter((key) => stateReaders.has(key)),
  )
  // Getters alone are not trusted to show everything: a collection may have just `size`.
  const showsEntries = kind === 'instance' && !known && (isCertain || stateReaders.has(Symbol.iterator))
  const contents = showsEntries && isCollection(value) ? listOf(value) : MISSING
  const summary = readSummary(value, facts)
  const origin = isCertain ? 'hidden state' : 'suspected state'

  const allPrivates = hasFields ? readPrivateFields(value, facts) : undefined
  const privates = allPrivates && withoutWiring(allPrivates)
  const showsSome = ownKeys(getters).length > 0 || contents !== MISSING
  if (
    privates &&
    (showsSome || visible > 0 || Object.values(privates).some((held) => held !== NOT_COMPARED))
  ) {
    const aliases = aliasesOf(privates, getters, contents !== MISSING)
    const { readsOf } = facts
    return {
      getters,
      contents,
      summary,
      privates: withoutRepeats(privates, getters),
      aliases,
      readsOf,
      origin,
    }
  }
  if (showsSome) return { getters, contents, summary, origin }
  // A summary that is all there is to see of hidden state is never waived.
  if (summary !== MISSING)
    return isCertain || isBlank
      ? { getters, contents: summary, summary: MISSING, origin }
      : { getters, contents, summary, origin }
  if (!isCertain && !isBlank) return 'nothing hidden'
  // Wiring counts where it is all that there is.
  const wiring: HiddenState | undefined =
    allPrivates && !facts.hasSealedState && ownKeys(allPrivates).length > 0
      ? { contents, summary, privates: allPrivates, origin }
      : undefined
  return askedOf(value) ?? wiring ?? (isCertain || facts.seemsToStore ? 'nothing shown' : 'nothing hidden')
}
