import { misuse } from '../../errors/claim.js'
import { isThenable, silence } from '../../language/promises.js'
import { peek } from '../../language/reflection.js'
import { describe } from '../../language/text.js'
import { segmentsOf, tracesOfKey } from '../../rules/key-paths.js'
import { readNamed } from '../../rules/paths.js'
import type { Found } from '../../rules/places.js'
import type { Scope } from '../../rules/scope.js'
import { factsOf } from '../../values/class-facts.js'
import { isPlain, isSingleUse } from '../../values/classes.js'
import { parsedStructure } from '../../values/encodings.js'
import { callOrNothing } from '../../values/hidden/summary.js'
import { isObject } from '../../values/keys.js'
import { itemsOf } from '../../values/lookups.js'
import { isMock } from '../../values/marks/mocks.js'
import { MISSING } from '../../values/missing.js'
import { readingWithoutView } from '../../values/reader.js'
import { unreadability } from './blindness.js'

// Where else a key can be than among an object's properties.

function isOwnMethod(holder: object, name: string): boolean {
  const method = peek(holder, name)
  return typeof method === 'function' && !isMock(method)
}

/** What an object's `toJSON` gives, and what a bag such as one of headers has under the names that are sought. */
function publishedForm({ value }: Found, { selected }: Scope): unknown {
  if (!isObject(value) || (factsOf(value).isBuiltIn && !isPlain(value))) return undefined
  const ask = (name: string, ...args: unknown[]): unknown => {
    const answer = isOwnMethod(value, name)
      ? callOrNothing(value, peek(value, name) as () => unknown, ...args)
      : undefined
    silence(answer)
    return answer
  }
  const names = isOwnMethod(value, 'get') && !itemsOf(value) ? selected : []
  const held = names.filter((name) => readNamed(value, name) === MISSING && ask('has', name) === true)
  if (held.length > 0) return Object.fromEntries(held.map((name) => [name, ask('get', name)]))
  return ask('toJSON')
}

/** The first places that have a key: as a property, an entry, or in what an object publishes. */
export function placesOfKey(subject: unknown, key: PropertyKey, most: number): Found[] {
  const found = tracesOfKey(subject, key, most)
  return found.length > 0 ? found : tracesOfKey(subject, key, most, publishedForm)
}

function isUnread(value: unknown): boolean {
  if (!isObject(value)) return false
  const { kind, builtIn } = factsOf(value)
  const hasBody = kind === 'opaque' && Boolean(peek(value, 'body')) && peek(value, 'bodyUsed') === false
  return isThenable(value) || isSingleUse(value) || builtIn === 'ReadableStream' || hasBody
}

/** The second look for a key that `subject` does not have. */
export function lookAgainForKey(subject: object, key: PropertyKey): void {
  const named = new Set<Found | undefined>([undefined])
  let advice = ''
  const generousForm = (place: Found, scope: Scope): unknown => {
    const { value, trail, parent } = place
    // Under a wildcard, a promise may be any wiring that the object happens to have.
    const isOnPath =
      named.has(parent) && (!trail || typeof trail.key === 'number' || segments.includes(trail.key as string))
    if (isOnPath) named.add(place)
    // The key is first sought as it is written, and only then as a path.
    if (segments.length > 0 && scope.selected.includes(key as string)) return undefined
    const blindness =
      isOnPath && isUnread(value)
        ? unreadability(isThenable(value) ? Promise.resolve() : value, scope.searching ? [] : scope.selected)
        : undefined
    if (blindness) throw misuse(blindness)
    if (isObject(value) && factsOf(value).known?.wraps && isOnPath) {
      const [[name, inner] = []] = Object.entries(readingWithoutView(value).fields)
      advice = `the field is in the \`${name}\` that ${describe(value)} wraps. Check that instead`
      return inner
    }
    const parsed = parsedStructure(value)
    if (parsed)
      advice =
        'the field is inside JSON text or bytes. Parse that first, as in refuteFields(JSON.parse(body), …)'
    return parsed
  }
  const segments = segmentsOf(key, subject) ?? []
  if (tracesOfKey(subject, key, 1, generousForm).length > 0) throw misuse(`this could not fail: ${advice}.`)
}
