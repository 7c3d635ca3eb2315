import { misuse } from '../errors/claim.js'
import { warnOf } from '../errors/warnings.js'
import { isThenable } from '../language/promises.js'
import { peek } from '../language/reflection.js'
import { describe } from '../language/text.js'
import { factsOf } from '../values/class-facts.js'
import { isPlain, isSingleUse, kindOf } from '../values/classes.js'
import { hasMethods, isObject } from '../values/keys.js'
import { readKey } from '../values/lookups.js'
import { MISSING } from '../values/missing.js'
import type { MatcherDefinition } from './matcher-protocol.js'

// A "no" says nothing if the value is of a kind in which the thing could never be seen.

/** Why nothing could be found in a subject, unless it can be read or has one of the keys as a property. */
export function unreadability(subject: unknown, keys: readonly unknown[]): string | undefined {
  if (!isObject(subject) || keys.some((key) => readKey(subject, key) !== MISSING)) return undefined
  const isUsedUp = isSingleUse(subject) || (hasMethods(subject, Symbol.asyncIterator) && !isPlain(subject))
  if (!isUsedUp && kindOf(subject) !== 'opaque') return undefined
  const remedy = isThenable(subject)
    ? '`await` it first'
    : 'Read it first, as with [...iterator] or `await response.json()`'
  return `${describe(subject)} does not show what it holds, so nothing could be found in it. ${remedy}.`
}

/** Whether a value keeps all that it holds for a read that a check cannot make: an iterator, a stream or a body. */
export function isUnread(value: unknown): boolean {
  if (!isObject(value)) return false
  const hasBody =
    kindOf(value) === 'opaque' && Boolean(peek(value, 'body')) && peek(value, 'bodyUsed') === false
  return hasBody || isSingleUse(value) || factsOf(value).builtIn === 'ReadableStream'
}

/** Refuses a subject that has yet to be read. Of any other that shows nothing, a test may well ask for a property. */
export function requireReadable(subject: unknown, keys: readonly unknown[]): void {
  const blindness = unreadability(subject, keys)
  if (blindness && isUnread(subject)) throw misuse(blindness)
  if (blindness) warnOf(() => `${blindness} For a property of the object itself, write refute(key in value).`)
}

/** For a matcher that is meant for values of one kind. */
export function meantFor(
  name: string,
  kind: string,
  isOfKind: (actual: unknown) => boolean,
): MatcherDefinition['blindTo'] {
  return (actual) =>
    isOfKind(actual)
      ? undefined
      : `${name} is for ${kind}, so its negation says nothing about ${describe(actual)}. Check the kind of the value first.`
}
