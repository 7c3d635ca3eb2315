import { hasMark } from '../../language/reflection.js'
import type { Fields } from '../keys.js'
import { ALL_KEYS, asList, asMap, asSet, type KnownType, type Meaning } from './known-type.js'

/** Effect 3 marks a type with a symbol, and Effect 4 with text. */
const markOf = (value: object, name: string): PropertyKey | undefined =>
  [Symbol.for(`effect/${name}`), `~effect/${name}`].find((mark) => hasMark(value, mark))

const marked = (name: string) => (value: object) => markOf(value, name) !== undefined

function collections(read: typeof asList, ...names: string[]): KnownType[] {
  return names.map((name) => ({
    recognises: marked(name),
    internals: ALL_KEYS,
    read: (value: Iterable<unknown>) => read(value, name),
  }))
}

const readTagged = (value: Fields): Meaning => ({ kind: 'instance', name: String(value._tag) })

function readRedacted(value: Fields): Meaning {
  // Effect 3 compares what is inside by identity, but keeps it where it can be read.
  const store = (globalThis as { 'effect/GlobalValue'?: Map<string, WeakMap<object, unknown>> })[
    'effect/GlobalValue'
  ]
  const secrets = store?.get('effect/Redacted/redactedRegistry')
  if (secrets?.has(value)) return { kind: 'secret', name: 'Redacted', contents: [secrets.get(value)] }
  const ask = value[markOf(value, 'Equal') as PropertyKey] as (other: object) => unknown
  return { kind: 'secret', name: 'Redacted', equals: (other) => ask.call(value, other) === true }
}

const NO_KEYS = /(?!)/

export const effectTypes = (): KnownType[] => [
  {
    recognises: marked('Option'),
    internals: NO_KEYS,
    read: readTagged,
    members: (option: Fields) => (option._tag === 'Some' ? [option.value] : []),
  },
  ...['Either', 'Result'].map((name) => ({
    recognises: marked(name),
    wraps: true,
    internals: NO_KEYS,
    read: readTagged,
  })),
  { recognises: marked('Redacted'), internals: NO_KEYS, read: readRedacted },
  ...collections(asList, 'Chunk', 'List', 'SortedSet'),
  ...collections(asSet, 'HashSet', 'MutableHashSet'),
  ...collections(asMap, 'HashMap', 'MutableHashMap', 'SortedMap'),
]
