import { factsOf } from './class-facts.js'
import { classNameOf, isCollection, isPlain, isRegExp, kindOf } from './classes.js'
import { readGetters, Throws } from './hidden/getters.js'
import type { Fields } from './keys.js'
import { omit, ownKeys } from './keys.js'
import { markupOf } from './platform/markup.js'
import { readingWithoutView } from './reader.js'
import type { Reading } from './reading.js'
import { NO_FIELDS } from './reading.js'

/** What may be printed of an instance by name: its own keys, and only if it has none, its getters. */
export function printableFields({ fields, getters = NO_FIELDS }: Reading): Fields {
  return ownKeys(fields).length > 0 ? fields : getters
}

/** The fields that the literal of an instance, an error or headers has. Nothing for any other object, or one that shows none. */
export function fieldsAsLiteral(value: object): Fields | undefined {
  const reading = readingWithoutView(value)
  if (reading.kind === 'headers') return { ...reading.fields }
  if (reading.kind !== 'instance' && reading.kind !== 'error') return undefined
  const printable = printableFields(reading)
  const fields = omit(printable, (key) => printable[key] instanceof Throws)
  const hasOnlyGetters = ownKeys(reading.fields).length === 0
  // A collection's getters, such as `size`, say too little of it, and an empty literal says nothing of hidden state.
  if (hasOnlyGetters && (isCollection(value) || (reading.origin && ownKeys(fields).length === 0)))
    return undefined
  return fields
}

/** All that an instance shows by name: its public fields, and the getters that do not throw. */
export function publicFields(value: object): Fields {
  if (isRegExp(value)) return { source: value.source, flags: value.flags }
  const { builtIn, getters, known } = factsOf(value)
  if (builtIn === 'URL') return { href: String(value) }
  const { fields } = readingWithoutView(value)
  const read = known
    ? NO_FIELDS
    : readGetters(
        value,
        getters.filter((key) => !Object.hasOwn(fields, key)),
      )
  return { ...fields, ...omit(read, (key) => read[key] instanceof Throws) }
}

/** The name of a value's own class, if that has one. */
export function ownClassName(value: object): string | undefined {
  const name: unknown = isPlain(value)
    ? 'Object'
    : kindOf(value) === 'date'
      ? classNameOf(value)
      : Object.getPrototypeOf(value)?.constructor?.name
  return typeof name === 'string' && name !== '' ? name : undefined
}

/** The text that a value stands for in an expected value: a text itself, and in a recorded value a node's markup too. */
export function textFor(value: unknown, isRecorded: boolean | undefined): string | undefined {
  if (typeof value === 'string') return value
  return isRecorded && kindOf(value) === 'node' ? markupOf(value as Node) : undefined
}
