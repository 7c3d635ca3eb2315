import { hasMark } from '../language/reflection.js'

/**
 * `instanceof` for our error classes. It goes by a registered symbol, so that the ESM and CommonJS
 * copies recognise each other's errors. Subclasses keep the usual meaning.
 */
export function isBranded(asked: object, brand: symbol, value: unknown): boolean {
  if (!Object.hasOwn(asked, Symbol.hasInstance))
    return Function.prototype[Symbol.hasInstance].call(asked, value)
  return typeof value === 'object' && value !== null && hasMark(value, brand)
}
