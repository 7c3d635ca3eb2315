import { describe } from '../../language/text.js'
import { tracesOfKey } from '../../rules/key-paths.js'
import { parsePath } from '../../rules/path-text.js'
import type { Generosity, GenerousReading } from '../../rules/rules.js'
import type { Scope } from '../../rules/scope.js'
import { isPlain, isRegExp } from '../../values/classes.js'
import { decodedText, parsedStructure, textBehind, withoutColour } from '../../values/encodings.js'
import type { Fields } from '../../values/keys.js'
import { isNothing, isObject, ownKeys } from '../../values/keys.js'
import { isNamed, itemsOf, membersOf, readKey, readPatternKey } from '../../values/lookups.js'
import { isMatcher } from '../../values/marks/matchers.js'
import { isMock } from '../../values/marks/mocks.js'
import { isStep } from '../../values/marks/steps.js'
import { MISSING } from '../../values/missing.js'
import { readingOf } from '../../values/reader.js'
import { definitionOfMatcher } from '../matcher-protocol.js'
import type { Walk } from '../walk/walk.js'
import { unreadability } from './blindness.js'

// The generous readings of a second look. The walk asks here about each pair, before it compares them as usual.

/** The readings of a search, and those of a refutation that has one subject, which has to be of the right kind. */
export const SEARCH_READINGS: readonly GenerousReading[] = [
  'more',
  'text',
  'colour',
  'decoded',
  'paths',
  'entries',
  'predicate',
]
export const SUBJECT_READINGS: readonly GenerousReading[] = /* @__PURE__ */ SEARCH_READINGS.concat(
  'rows',
  'blind',
)

export function isText(piece: unknown): piece is string | RegExp {
  return typeof piece === 'string' || isRegExp(piece)
}

/** What sort of value an expected one is about. A matcher says so by what it seeks, and a foreign one by its sample. */
export function sortSoughtBy(expected: unknown): 'text' | 'structure' | undefined {
  if (!isMatcher(expected))
    return isText(expected) ? 'text' : isPlain(expected) || Array.isArray(expected) ? 'structure' : undefined
  const { sample, inverse } = expected as Fields
  return (
    definitionOfMatcher(expected)?.seeks ?? (inverse || isMatcher(sample) ? undefined : sortSoughtBy(sample))
  )
}

/** The own fields of a literal, an instance or an error. */
export function recordOf(value: unknown): Fields | undefined {
  if (!isObject(value) || isMatcher(value)) return undefined
  const { kind, fields } = readingOf(value)
  return kind === 'plain' || kind === 'instance' || kind === 'error' ? fields : undefined
}

/** The values that one key of a pattern could mean. */
class Several {
  readonly values: readonly unknown[]
  constructor(values: readonly unknown[]) {
    this.values = values
  }
}

const MAX_PLACES = 1000

type Reader = (holder: unknown, key: unknown) => unknown

/** How the keys of an expected literal are read in this scope, which is by `strict` outside a second look. */
export function keyReaderFor({ rules: { generous } }: Scope, strict: Reader = readPatternKey): Reader {
  if (!generous) return strict
  const readsEntries = generous.readings.includes('entries')
  return (holder, key) => {
    const entry = readsEntries ? readKey(holder, key) : MISSING
    const value = entry === MISSING ? strict(holder, key) : entry
    if (readsEntries && isNamed(holder) && Array.isArray(value)) return new Several([value, ...value])
    const isPath =
      generous.readings.includes('paths') &&
      typeof key === 'string' &&
      /[.[]/.test(key) &&
      !parsePath(key).fault
    if (value !== MISSING || !isPath) return value
    const values = tracesOfKey(holder, key, MAX_PLACES).map((place) => place.value)
    return values.length > 1 ? new Several(values) : values.length === 1 ? values[0] : MISSING
  }
}

/** The other values that `actual` may be read as, by each reading that gives any. */
function otherForms(
  reading: GenerousReading,
  actual: unknown,
  expected: unknown,
  { rules }: Scope,
): readonly unknown[] {
  const sort = sortSoughtBy(expected)
  switch (reading) {
    case 'text':
      return sort === 'text' ? [textBehind(actual)] : []
    case 'colour':
      return sort === 'text' && typeof actual === 'string' ? [withoutColour(actual)] : []
    case 'decoded':
      return sort === 'text' ? [decodedText(actual)] : sort ? [parsedStructure(actual)] : []
    case 'rows': {
      const isAboutRows =
        rules.predicates &&
        isPlain(expected) &&
        ownKeys(expected).every((key) => readPatternKey(actual, key) === MISSING)
      return isAboutRows ? (membersOf(actual)?.filter((row) => isObject(row) && !itemsOf(row)) ?? []) : []
    }
    default:
      return []
  }
}

function isMeantAsPredicate(actual: unknown, expected: unknown, { rules }: Scope): boolean {
  if (typeof expected !== 'function' || typeof actual === 'function' || isNothing(actual)) return false
  return !rules.predicates && !isMock(expected) && !isStep(expected)
}

/** Why `expected` could not have matched any value of this kind. */
function blindnessOf(actual: unknown, expected: unknown, { rules }: Scope): string | undefined {
  if (isRegExp(expected) && isObject(actual) && !isRegExp(actual))
    return `a regex matches only text, and the value is ${describe(actual)}. Pick the text out of it, or write containing(regex).`
  if (rules.predicates && isPlain(expected) && !isMatcher(expected))
    return unreadability(actual, ownKeys(expected))
  return definitionOfMatcher(expected)?.blindTo?.(actual)
}

/** The verdict on a pair where a generous reading decides it. */
export function rereadVerdict(
  walk: Walk,
  actual: unknown,
  expected: unknown,
  scope: Scope,
): boolean | undefined {
  const { readings, inMatchers } = scope.rules.generous as Generosity
  if (actual instanceof Several) return actual.values.some((value) => walk.trial(value, expected, scope))
  if (actual === MISSING || expected === MISSING || scope.selecting) return undefined
  if (inMatchers && (isMatcher(expected) || (isRegExp(expected) && !isPlain(actual))))
    return walk.trial(
      actual,
      expected,
      scope.generously({
        readings: isMatcher(expected) ? inMatchers : inMatchers.filter((reading) => reading !== 'blind'),
      }),
    )
  // Every object has more keys than an empty one, which is what a refutation of `{}` wants to know.
  if (isPlain(expected) && !isMatcher(expected) && ownKeys(expected).length === 0)
    return walk.trial(actual, expected, scope.strictly())
  const fits = (form: unknown): boolean =>
    form !== undefined && form !== actual && walk.trial(form, expected, scope)
  if (readings.some((reading) => otherForms(reading, actual, expected, scope).some(fits))) return true
  if (readings.includes('predicate') && isMeantAsPredicate(actual, expected, scope)) return true
  const fields =
    readings.includes('more') && isPlain(actual) && !isPlain(expected) ? recordOf(expected) : undefined
  if (fields && ownKeys(fields).length > 0) return walk.trial(actual, { ...fields }, scope)
  // A part that is null or undefined is an answer, as an optional field may well be.
  const mayBeBlind = readings.includes('blind') && (!isNothing(actual) || walk.isAtTop)
  const blindness = mayBeBlind ? blindnessOf(actual, expected, scope) : undefined
  if (blindness === undefined) return undefined
  walk.blindness = blindness
  return true
}

/** A form that a value shares with all that it may be read as, for fingerprints. `hasKeys` says that keys are sought in it. */
export function commonForm(value: unknown, hasKeys: boolean): unknown {
  const text = (hasKeys ? undefined : textBehind(value)) ?? decodedText(value)
  return text === undefined ? value : (parsedStructure(text) ?? withoutColour(text))
}
