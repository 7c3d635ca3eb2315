import { peek } from '../../language/reflection.js'
import { readGetters } from '../hidden/getters.js'
import { callOrNothing } from '../hidden/summary.js'
import type { Fields } from '../keys.js'
import type { Reading } from '../reading.js'
import { OPAQUE } from '../reading.js'
import { isNative, UNIQUE } from './built-ins.js'

const BLOB = ['name', 'size', 'type']

/** By built-in, what can be read at once of an object whose data cannot. */
const READABLE: Readonly<Record<string, readonly string[]>> = {
  Blob: BLOB,
  File: BLOB,
  Request: ['method', 'url', 'headers', 'mode', 'credentials', 'cache', 'redirect', 'referrer', 'integrity'],
  Response: ['status', 'statusText', 'url', 'headers'],
  CryptoKey: ['type', 'algorithm', 'extractable', 'usages'],
  KeyObject: ['type', 'symmetricKeySize', 'asymmetricKeyType'],
}

/** What can be read of an instance of the opaque built-in `name`. */
export function readOpaque(value: object, name: string): Reading {
  if (UNIQUE.test(name)) return { ...OPAQUE, isUnique: true }
  return {
    ...OPAQUE,
    fields: readGetters(
      value,
      (READABLE[name] ?? []).filter((key) => key in value),
    ),
  }
}

/** What a formatter of `Intl` says of its settings. */
export function settingsOf(value: object): Fields | undefined {
  const ask = peek(value, 'resolvedOptions')
  return isNative(ask) ? (callOrNothing(value, ask as () => unknown) as Fields) : undefined
}
