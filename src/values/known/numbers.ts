import { hasMethods } from '../keys.js'
import { canonical } from '../numbers.js'
import { isBson } from './ids.js'
import type { KnownType, Meaning } from './known-type.js'

interface Big {
  toExponential(): string
  toString(radix?: number): string
}

function asNumber(name: string, text: string): Meaning {
  return { kind: 'number', contents: canonical(text), name }
}

/** Its `toString` follows the library's settings, and `toExponential` with no argument loses no digit. */
const decimal = (name: string) => (value: Big) => asNumber(name, value.toExponential())

export const numberTypes = (): KnownType[] => [
  {
    recognises: (value) => value.toStringTag === '[object Decimal]' && hasMethods(value, 'toExponential'),
    internals: /^(constructor|[sed])$/,
    read: decimal('Decimal'),
  },
  {
    recognises: (value) => value._isBigNumber === true && hasMethods(value, 'toExponential'),
    internals: /^([sec]|_isBigNumber)$/,
    read: decimal('BigNumber'),
  },
  {
    recognises: (value) =>
      Array.isArray(value.c) &&
      'DP' in Object(value.constructor) &&
      hasMethods(value, 'toExponential', 'cmp', 'times'),
    internals: /^(constructor|[sec])$/,
    read: decimal('Big'),
  },
  {
    recognises: (value) => Object(value.constructor).wordSize === 26 && hasMethods(value, 'iaddn', 'toTwos'),
    internals: /^(negative|words|length|red)$/,
    read: (value: Big & { red: { m: unknown } | null }) => ({
      ...asNumber('BN', value.toString(10)),
      ...(value.red && { fields: { modulus: value.red.m } }),
    }),
  },
  {
    recognises: (value) => value.__isLong__ === true && value._bsontype !== 'Timestamp',
    internals: /^(low|high|unsigned)$/,
    read: (value: Big) => asNumber('Long', value.toString(10)),
  },
  {
    recognises: (value) => isBson(value, 'Int32', 'Double', 'Decimal128'),
    internals: /^(value|bytes)$/,
    read: (value: Big & { _bsontype: string }) => asNumber(value._bsontype, value.toString()),
  },
]
