import { isThenable } from '../../language/promises.js'
import { describe } from '../../language/text.js'
import { isPlain, isSingleUse, kindOf } from '../../values/classes.js'
import { hasMethods, isObject } from '../../values/keys.js'
import { readKey } from '../../values/lookups.js'
import { MISSING } from '../../values/missing.js'
import type { MatcherDefinition } from '../matcher-protocol.js'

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
