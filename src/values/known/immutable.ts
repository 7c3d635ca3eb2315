import { MAX_SHOWN_ENTRIES } from '../../errors/limits.js'
import { type Fields, listOf } from '../keys.js'
import { ALL_KEYS, asList, asMap, asSet, type KnownType, type Meaning } from './known-type.js'

interface Collection extends Iterable<unknown> {
  keys(): Iterable<unknown>
}

const is = (value: object, kind: string): boolean => (value as Fields)[`@@__IMMUTABLE_${kind}__@@`] === true

function readCollection(value: Collection): Meaning {
  const isOrdered = is(value, 'ORDERED')
  // A range or a repeat may be endless, and these say all about it.
  const { size, _start: start, _step: step, _value: repeated } = value as unknown as Fields
  if ((size as number) > MAX_SHOWN_ENTRIES && ('_step' in value || '_value' in value))
    return { kind: 'instance', fields: { size, start, step, repeated } }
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
  {
    recognises: (value) => is(value, 'SEQ'),
    internals: ALL_KEYS,
    read: readCollection,
  },
  {
    recognises: (value) => is(value, 'ITERABLE') && !is(value, 'SEQ'),
    internals: /^(_|size$)/,
    read: readCollection,
  },
]
