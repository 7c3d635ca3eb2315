import { isStackOverflow } from '../../errors/limits.js'
import { peek } from '../../language/reflection.js'
import type { ClassFacts } from '../class-facts.js'
import { MISSING } from '../missing.js'
import { isNative } from '../platform/built-ins.js'
import { withoutStack } from '../platform/errors.js'

/** The first of `toJSON`, `valueOf` and `toString` that says something. */
export function readSummary(value: object, facts: ClassFacts): unknown {
  for (const key of ['toJSON', 'valueOf', 'toString'] as const) {
    const method = peek(value, key)
    if (typeof method !== 'function') continue
    // The built-in ones say nothing of a subclass's fields. A native class's own do show its slots.
    const isGeneric = isNative(method) && (facts.kind !== 'instance' || !hasOwnVersion(value, key))
    const result: unknown = isGeneric ? value : callOrNothing(value, method)
    if (result !== value && result !== undefined)
      return facts.kind === 'error' ? withoutStack(result) : result
  }
  return MISSING
}

function hasOwnVersion(value: object, key: string): boolean {
  let layer: object = value
  while (!Object.hasOwn(layer, key)) layer = Object.getPrototypeOf(layer)
  return Object.getPrototypeOf(layer) !== null
}

export function callOrNothing(value: object, method: CallableFunction, ...args: unknown[]): unknown {
  try {
    return Reflect.apply(method, value, args)
  } catch (error) {
    if (isStackOverflow(error)) throw error
    return undefined
  }
}
