import { type Fields, hasMethods } from '../keys.js'
import type { KnownType, Meaning } from './known-type.js'

interface Id {
  toHexString(): string
}

interface Binary extends Partial<Id> {
  readonly buffer: Uint8Array
  readonly position: number
  readonly sub_type: number
}

/** The mark has to come from the class: parsed JSON may have a key of that name. */
export function isBson(value: Fields, ...kinds: string[]): boolean {
  return kinds.includes(value._bsontype as string) && !Object.hasOwn(value, '_bsontype')
}

function readBinary(value: Binary): Meaning {
  const bytes = Array.from(value.buffer.subarray(0, value.position), (byte) =>
    byte.toString(16).padStart(2, '0'),
  )
  const contents = `"${bytes.join('')}", ${value.sub_type}`
  return value.toHexString
    ? { kind: 'atom', contents, name: 'UUID', label: `"${value.toHexString()}"` }
    : { kind: 'atom', contents, name: 'Binary', label: contents }
}

export const idTypes = (): KnownType[] => [
  {
    recognises: (value) => isBson(value, 'ObjectId', 'ObjectID') && hasMethods(value, 'toHexString'),
    internals: /^(buffer|__id|i\d)$/,
    read: (value: Id) => ({ kind: 'atom', contents: `"${value.toHexString()}"`, name: 'ObjectId' }),
  },
  {
    recognises: (value) => isBson(value, 'Binary'),
    internals: /^(buffer|position|sub_type|__id)$/,
    read: readBinary,
  },
  {
    recognises: (value) => isBson(value, 'Timestamp'),
    internals: /^(low|high|unsigned)$/,
    read: ({ low, high }: { low: number; high: number }) => ({
      kind: 'atom',
      contents: `{ t: ${high >>> 0}, i: ${low >>> 0} }`,
      name: 'Timestamp',
    }),
  },
]
