import { misuse } from '../../errors/claim.js'
import { describe } from '../../language/text.js'
import type { Scope } from '../../rules/scope.js'
import { isPlain, isRegExp } from '../../values/classes.js'
import { type Fields, isObject, ownKeys } from '../../values/keys.js'
import { entriesOf, membersOf, readPatternKey } from '../../values/lookups.js'
import { isMatcher } from '../../values/marks/matchers.js'
import { MISSING } from '../../values/missing.js'
import { agree } from '../judge.js'
import { definitionOfMatcher, type MatcherDefinition } from '../matcher-protocol.js'
import { matchesOnceDecoded } from './encodings.js'
import { requireReadable } from './searches.js'

const MAX_DOUBTED_LEVELS = 20

function doubtPattern(actual: unknown, pattern: Fields, scope: Scope, level: number): void {
  const keys = ownKeys(pattern).filter((key) => scope.key(key))
  requireReadable(actual, keys)
  if (entriesOf(actual) && agree(actual, pattern, scope.with('readsEntries'))) {
    throw misuse(
      "a pattern reads a map's properties, and what it describes is among the entries. Write containing({ … }).",
    )
  }
  const isAboutRows = keys.length > 0 && keys.every((key) => readPatternKey(actual, key) === MISSING)
  if (
    isAboutRows &&
    membersOf(actual)?.some((row) => isObject(row) && agree(row, pattern, scope.item() ?? scope))
  ) {
    throw misuse(
      'the pattern describes an item, and the subject is the collection that has it. Write containing(matching({ … })).',
    )
  }
  if (!isObject(actual) || level > MAX_DOUBTED_LEVELS) return
  // With a second key that differs, the "no" would stand anyway.
  const [key, other] = keys.filter(
    (key) => !agree(readPatternKey(actual, key), pattern[key], scope.key(key) as Scope),
  )
  const part = key === undefined || other !== undefined ? MISSING : readPatternKey(actual, key)
  if (part !== MISSING && part !== undefined && part !== null)
    doubtMismatch(part, pattern[key as PropertyKey], scope.key(key) as Scope, level + 1)
}

/** Throws if `actual` failed to match `unwanted` only because the match looked in the wrong place. */
export function doubtMismatch(actual: unknown, unwanted: unknown, scope: Scope, level = 0): void {
  if (isMatcher(unwanted)) {
    definitionOfMatcher(unwanted)?.doubt?.(actual, scope)
    return
  }
  if (isRegExp(unwanted) && isObject(actual) && !isRegExp(actual)) {
    throw misuse(
      `a regex matches only text, and the value is ${describe(actual)}. Pick the text out of it, or write containing(regex).`,
    )
  }
  if (!scope.rules.partial || scope.selecting || !isPlain(unwanted)) return
  if (matchesOnceDecoded(actual, unwanted, scope)) {
    throw misuse('the value is JSON text or bytes, which would match once decoded. Parse it first.')
  }
  doubtPattern(actual, unwanted, scope, level)
}

/** For a matcher that is meant for values of one kind: its negation says nothing about any other. */
export function doubtKind(
  name: string,
  kind: string,
  isOfKind: (actual: unknown) => boolean,
): MatcherDefinition['doubt'] {
  return (actual) => {
    if (isOfKind(actual)) return
    throw misuse(
      `${name} is for ${kind}, so its negation says nothing about ${describe(actual)}. Check the kind of the value first.`,
    )
  }
}
