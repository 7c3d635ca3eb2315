import { type Fields, listOf } from '../keys.js'
import { ALL_KEYS, asList, asMap, asSet, type KnownType, type Meaning } from './known-type.js'

interface Collection extends Iterable<unknown> {
  keys(): Iterable<unknown>
}

const is = (value: object, kind: string): boolean => (value as Fields)[`@@__IMMUTABLE_${kind}__@@`] === true

function readCollection(value: Collection): Meaning {
  const isOrdered = is(value, 'ORDERED')
  const named = (name: string): string => (is(value, 'SEQ') ? 'Seq' : `Immutable.${name}`)
  if (is(value, 'KEYED')) {
    const map = asMap(value, named(isOrdered ? 'OrderedMap' : 'Map'))
    return isOrdered ? { ...map, fields: { '(order)': listOf(value.keys()) } } : map
  }
  if (is(value, 'INDEXED')) return asList(value, named(is(value, 'STACK') ? 'Stack' : 'List'))
  return isOrdered ? asList(value, named('OrderedSet')) : asSet(value, named('Set'))
}

export const immutableTypes = (): KnownType[] => [
  {
    recognises: (value) => is(value, 'RECORD'),
    internals: /^(__ownerID|_values)$/,
    read: (value: { toObject(): Fields }) => ({ kind: 'instance', fields: value.toObject() }),
  },
  // A range may be endless, and its own keys say all about it.
  {
    recognises: (value) => is(value, 'SEQ') && !('_step' in value) && !('_value' in value),
    internals: ALL_KEYS,
    read: readCollection,
  },
  {
    recognises: (value) => is(value, 'ITERABLE') && !is(value, 'SEQ'),
    internals: /^(_|size$)/,
    read: readCollection,
  },
]
