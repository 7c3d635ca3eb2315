import { misuse } from '../errors/claim.js'
import { isThenable, silence } from '../language/promises.js'
import { describe, oneLine } from '../language/text.js'
import { isConstructor } from '../values/classes.js'

export type Predicate = (value: unknown) => unknown

export function refuseConstructor(predicate: Predicate): void {
  if (!isConstructor(predicate)) return
  const name = oneLine(predicate.name, 60) || 'TheClass'
  throw misuse(`${name} is a constructor, not a predicate. To check a type, write instanceOf(${name}).`)
}

/** Truthy is not enough: a promise or a forgotten comparison would always pass. */
export function readVerdict(what: string, result: unknown): boolean {
  if (typeof result === 'boolean') return result
  silence(result)
  const remedy = isThenable(result)
    ? 'It cannot be async: `await` the value first'
    : 'Make it return true or false'
  throw misuse(
    `${what} returned ${isThenable(result) ? 'a promise' : describe(result)}, not a boolean. ${remedy}.`,
  )
}

export function askPredicate(predicate: Predicate, value: unknown): boolean {
  refuseConstructor(predicate)
  return readVerdict('a predicate', predicate(value))
}
