import { isCollection } from './classes.js'
import { Throws } from './hidden/getters.js'
import type { Fields } from './keys.js'
import { omit, ownKeys } from './keys.js'
import { readingWithoutView } from './reader.js'
import type { Reading } from './reading.js'
import { NO_FIELDS } from './reading.js'

/** What may be printed of an instance by name: its own keys, and only if it has none, its getters. */
export function printableFields({ fields, getters = NO_FIELDS }: Reading): Fields {
  return ownKeys(fields).length > 0 ? fields : getters
}

/** The fields that the literal of an instance or an error has. Nothing for any other object, or one that shows none. */
export function fieldsAsLiteral(value: object): Fields | undefined {
  const reading = readingWithoutView(value)
  if (reading.kind !== 'instance' && reading.kind !== 'error') return undefined
  const printable = printableFields(reading)
  const fields = omit(printable, (key) => printable[key] instanceof Throws)
  const hasOnlyGetters = ownKeys(reading.fields).length === 0
  // A collection's getters, such as `size`, say too little of it, and an empty literal says nothing of hidden state.
  if (hasOnlyGetters && (isCollection(value) || (reading.origin && ownKeys(fields).length === 0)))
    return undefined
  return fields
}
