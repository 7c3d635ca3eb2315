import { definitionOfStep, runForItsChecks } from '../define/callbacks.js'
import type { Definition } from '../define/definition.js'
import { notA, wrongSubject } from '../define/subjects.js'
import { checkFunction } from '../errors/arguments.js'
import { misuse } from '../errors/claim.js'
import { MAX_SHOWN_ENTRIES } from '../errors/limits.js'
import { readSignature } from '../errors/signature.js'
import { andThen, attempt, ignore, inTurn } from '../language/promises.js'
import { relocate } from '../report/failure.js'
import { showPath } from '../report/path.js'
import { type Found, valueAtKey } from '../rules/key-paths.js'
import { isPlain } from '../values/classes.js'
import { isObject, ownKeys } from '../values/keys.js'
import { entriesOf, isNamed, iterableOf } from '../values/lookups.js'
import { MISSING } from '../values/missing.js'

type Callback = (chain: unknown) => unknown

/** Opens a chain on a value, and gives that to a callback. */
type Inspect = (value: unknown, callback: Callback) => unknown

function valueAt(subject: unknown, key: unknown): Found {
  const found = valueAtKey(subject, key)
  if (found.value === MISSING) throw notA(`a value at ${showPath(found.path)}`, subject, { right: key })
  return found
}

function elementsOf(collection: unknown): (readonly [key: unknown, value: unknown])[] {
  if (isPlain(collection) && !(Symbol.iterator in collection))
    return ownKeys(collection).map((key) => [key, collection[key]])
  // Headers and forms may repeat a name, so each of their pairs is an element.
  const map = isNamed(collection) ? undefined : entriesOf(collection)
  if (map) return [...map]
  if (!isObject(collection) || !(Symbol.iterator in collection))
    throw wrongSubject('a list, set, map or plain object', collection)
  const entries: [number, unknown][] = []
  for (const item of iterableOf(collection as Iterable<unknown>)) {
    if (entries.push([entries.length, item]) > MAX_SHOWN_ENTRIES) {
      throw misuse('the collection is past the limit of 1,000,000 elements. Check a part of it.')
    }
  }
  return entries
}

function readCallback(callback: unknown): Callback {
  checkFunction('the callback', callback)
  if (!definitionOfStep(callback)) return callback
  throw misuse(
    'the callback gets a chain, not the value. For a step or an assertion, write (chain) => chain.pipe(step).',
  )
}

function checkInside(inspect: Inspect, { path, value }: Found, callback: Callback): unknown {
  return attempt(
    () => runForItsChecks(() => inspect(value, callback), value),
    ignore,
    (error) => {
      throw relocate(error, path)
    },
  )
}

/** The chain methods that look into the subject. */
export function insideMethods(inspect: Inspect): Record<'get' | 'at' | 'each', Definition> {
  return {
    get: { signature: readSignature('get(key)'), prepare: (key) => (subject) => valueAt(subject, key).value },
    at: {
      signature: readSignature('at(key, callback)'),
      waits: true,
      prepare(key, given) {
        const callback = readCallback(given)
        return (subject) => andThen(checkInside(inspect, valueAt(subject, key), callback), () => subject)
      },
    },
    each: {
      signature: readSignature('each(callback)'),
      waits: true,
      prepare(given) {
        const callback = readCallback(given)
        return (subject) => {
          const entries = elementsOf(subject)
          if (entries.length === 0) throw notA('at least one element to check', subject)
          return andThen(
            inTurn(entries, ([key, value]) => checkInside(inspect, { path: [key], value }, callback)),
            () => subject,
          )
        }
      },
    },
  }
}
