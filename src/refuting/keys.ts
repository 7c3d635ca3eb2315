import { isUnread, requireReadable } from '../compare/blindness.js'
import { warnOf } from '../errors/warnings.js'
import { isThenable, silence } from '../language/promises.js'
import { peek } from '../language/reflection.js'
import { describe } from '../language/text.js'
import { segmentsOf, tracesOfKey } from '../rules/key-paths.js'
import type { Segment } from '../rules/path-text.js'
import { readNamed } from '../rules/paths.js'
import type { Found } from '../rules/places.js'
import type { Scope } from '../rules/scope.js'
import { factsOf } from '../values/class-facts.js'
import { isPlain } from '../values/classes.js'
import { parsedStructure } from '../values/encodings.js'
import { callOrNothing } from '../values/hidden/summary.js'
import { isObject } from '../values/keys.js'
import { itemsOf } from '../values/lookups.js'
import { isMock } from '../values/marks/mocks.js'
import { MISSING } from '../values/missing.js'
import { readingWithoutView } from '../values/reader.js'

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
  if (found.length > 0) return found
  // JSON drops a key that holds `undefined`, so that is not published.
  return tracesOfKey(subject, key, Infinity, publishedForm)
    .filter(({ value }) => value !== undefined)
    .slice(0, most)
}

/** Whether the key has been given up as a literal one, which is sought first, and is being followed as a path. */
function isFollowed(key: PropertyKey, subject: object, scope: Scope): boolean {
  return !segmentsOf(key, subject) || !scope.selected.includes(key as string)
}

/** Tells the places that a path names from those under a wildcard, which may be any wiring that an object has. */
function namedPlaces(segments: readonly Segment[]): (place: Found) => boolean {
  const named = new Set<Found | undefined>([undefined])
  return (place) => {
    const { trail, parent } = place
    const isNamed =
      named.has(parent) && (!trail || typeof trail.key === 'number' || segments.includes(trail.key as string))
    if (isNamed) named.add(place)
    return isNamed
  }
}

/** Refuses a path that runs into something which has yet to be read. */
export function requireReadableOnPath(subject: object, key: PropertyKey): void {
  const isNamed = namedPlaces(segmentsOf(key, subject) ?? [])
  tracesOfKey(subject, key, 1, (place, scope) => {
    if (isNamed(place) && isUnread(place.value) && isFollowed(key, subject, scope))
      requireReadable(place.value, scope.searching ? [] : scope.selected)
  })
}

/** The second look for a key that `subject` does not have. */
export function lookAgainForKey(subject: object, key: PropertyKey): void {
  const isNamed = namedPlaces(segmentsOf(key, subject) ?? [])
  let advice: string | undefined
  let promised: string | undefined
  const generousForm = (place: Found, scope: Scope): unknown => {
    const { value } = place
    const isOnPath = isNamed(place)
    const parsed = parsedStructure(value)
    const wraps = isObject(value) && factsOf(value).known?.wraps && isOnPath
    if (!(parsed || wraps || isThenable(value)) || !isFollowed(key, subject, scope)) return undefined
    if (isOnPath && isThenable(value))
      promised =
        'the path runs into a promise, which does not show what it holds. `await` it first, or for a property of the promise itself, write refute(key in promise).'
    if (wraps) {
      const [[name, inner] = []] = Object.entries(readingWithoutView(value).fields)
      advice = `the field is in the \`${name}\` that ${describe(value)} wraps. Check that instead.`
      return inner
    }
    if (parsed)
      advice =
        'the field is inside JSON text or bytes. Parse that first, as in refuteFields(JSON.parse(body), …). If the text does not count, leave it out of the subject.'
    return parsed
  }
  warnOf(() => (tracesOfKey(subject, key, 1, generousForm).length > 0 ? advice : promised))
}
