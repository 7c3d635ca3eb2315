import { type ClassFacts, factsOf } from '../class-facts.js'
import type { Fields } from '../keys.js'
import { isObject } from '../keys.js'
import { UNIQUE } from '../platform/built-ins.js'
import { nativePrivateFields, type PrivateField } from './inspector.js'

/** Stands for a private value that equals only itself: a callback or a promise is wiring, not state. */
export const NOT_COMPARED: unique symbol = /* @__PURE__ */ Symbol.for('flow-assert.notCompared')

function looseFields(value: object): PrivateField[] {
  return Object.getOwnPropertyNames(value).flatMap((key): PrivateField[] => {
    const name = /^__private_\d+_(.+)/.exec(key)?.[1]
    const descriptor = name === undefined ? undefined : Object.getOwnPropertyDescriptor(value, key)
    // Methods are not writable.
    return descriptor?.writable ? [[`#${name}`, descriptor.value]] : []
  })
}

/** An instance's private fields: `undefined` if it has some that cannot be read, and `{}` if it has none. */
export function readPrivateFields(value: object, facts: ClassFacts): Record<string, unknown> | undefined {
  const { privateNames, mayHaveLooseFields } = facts
  const native =
    privateNames.size > 0 ? nativePrivateFields(value)?.filter(([name]) => privateNames.has(name)) : []
  // A proxy has none of the private fields of the object behind it.
  if (!native || (privateNames.size > 0 && native.length === 0)) return undefined
  const fields: Record<string, unknown> = {}
  for (const [name, held] of mayHaveLooseFields ? [...native, ...looseFields(value)] : native) {
    // A class and its parent may each have a field of one name.
    let key = name
    while (key in fields) key += "'"
    fields[key] = held
  }
  return fields
}

export function withoutWiring(fields: Fields): Fields {
  const isWiring = (held: unknown): boolean =>
    typeof held === 'function' || (isObject(held) && UNIQUE.test(factsOf(held).builtIn))
  return Object.fromEntries(
    Object.entries(fields).map(([key, held]) => [key, isWiring(held) ? NOT_COMPARED : held]),
  )
}

export function hasLooseFields(value: object): boolean {
  return looseFields(value).length > 0
}
