import { unreadability } from '../compare/blindness.js'
import { containment } from '../compare/containment.js'
import type { Lens } from '../compare/lens.js'
import { definitionOfMatcher, sortSoughtBy } from '../compare/matcher-protocol.js'
import type { Walk } from '../compare/walk/walk.js'
import { describe } from '../language/text.js'
import { tracesOfKey } from '../rules/key-paths.js'
import { parsePath } from '../rules/path-text.js'
import { normalized } from '../rules/rules.js'
import type { Scope } from '../rules/scope.js'
import { isConstructor, isMap, isPlain, isRegExp, isSet, kindOf } from '../values/classes.js'
import { decodedText, parsedStructure, textBehind, withoutColour } from '../values/encodings.js'
import type { Class } from '../values/instances.js'
import { isInstanceOf } from '../values/instances.js'
import { isNothing, isObject, ownKeys } from '../values/keys.js'
import type { KeyReader } from '../values/lookups.js'
import {
  isNamed,
  itemsOf,
  lengthOf,
  membersOf,
  readKey,
  readPatternKey,
  recordOf,
} from '../values/lookups.js'
import { isMatcher } from '../values/marks/matchers.js'
import { isMock } from '../values/marks/mocks.js'
import { isStep } from '../values/marks/steps.js'
import { MISSING } from '../values/missing.js'

// An allowance is one way in which a second look takes a value more generously than the check did.

export type Allowance =
  | 'more'
  | 'text'
  | 'colour'
  | 'decoded'
  | 'paths'
  | 'entries'
  | 'predicate'
  | 'rows'
  | 'part of text'
  | 'part of list'
  | 'blind'

export interface Generosity {
  readonly allowances: readonly Allowance[]
  /** The allowances that hold from a matcher or a regex down, where those are others. */
  readonly inMatchers?: readonly Allowance[] | undefined
}

/** The allowances of a search, and those of a refutation that has one subject, which has to be of the right kind. */
export const IN_SEARCHES: readonly Allowance[] = [
  'more',
  'text',
  'colour',
  'decoded',
  'paths',
  'entries',
  'predicate',
]
export const ON_SUBJECTS: readonly Allowance[] = /* @__PURE__ */ IN_SEARCHES.concat('rows', 'blind')

export function without({ allowances, inMatchers }: Generosity, ...left: string[]): Generosity {
  const isKept = (allowance: Allowance): boolean => !left.includes(allowance)
  return { allowances: allowances.filter(isKept), inMatchers: inMatchers?.filter(isKept) }
}

export function lensWith(generosity: Generosity): Lens {
  const { allowances, inMatchers } = generosity
  return {
    name: `${allowances}|${inMatchers}`,
    isPartial: allowances.includes('more'),
    verdict: (walk, actual, expected, scope) => generousVerdict(generosity, walk, actual, expected, scope),
    keyReader: (plain) => generousReader(allowances, plain),
    commonForm,
    forSearch: () =>
      lensWith({ allowances: allowances.filter((allowance) => IN_SEARCHES.includes(allowance)) }),
  }
}

/** The values that one key of a pattern could mean. */
class Several {
  readonly values: readonly unknown[]
  constructor(values: readonly unknown[]) {
    this.values = values
  }
}

const MAX_PLACES = 1000

function generousReader(allowances: readonly Allowance[], strict: KeyReader): KeyReader {
  const readsEntries = allowances.includes('entries')
  return (holder, key) => {
    const entry = readsEntries ? readKey(holder, key) : MISSING
    const value = entry === MISSING ? strict(holder, key) : entry
    if (readsEntries && isNamed(holder) && Array.isArray(value)) return new Several([value, ...value])
    const isPath =
      allowances.includes('paths') && typeof key === 'string' && /[.[]/.test(key) && !parsePath(key).fault
    if (value !== MISSING || !isPath) return value
    const values = tracesOfKey(holder, key, MAX_PLACES).map((place) => place.value)
    return values.length > 1 ? new Several(values) : values.length === 1 ? values[0] : MISSING
  }
}

/** The other values that one allowance lets `actual` be taken for. */
function otherForms(
  allowance: Allowance,
  actual: unknown,
  expected: unknown,
  { rules }: Scope,
): readonly unknown[] {
  const sort = sortSoughtBy(expected)
  switch (allowance) {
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
  if (rules.predicates || isMock(expected) || isStep(expected)) return false
  return !isConstructor(expected) || isInstanceOf(actual, expected as Class)
}

/** Inside a pattern only whole words count, as `'paid'` is no part of `'unpaid'` to anyone. */
function hasTextPart(walk: Walk, actual: unknown, expected: unknown, { rules }: Scope): boolean {
  if (typeof actual !== 'string' || typeof expected !== 'string' || expected === '') return false
  const [whole, part] = [normalized(actual, rules), normalized(expected, rules)]
  const pieces = whole.split(part)
  const standsAlone = (after: string, at: number): boolean =>
    at > 0 && !/[\w./-]$/.test(pieces[at - 1] as string) && !/^([\w/-]|\.\w)/.test(after)
  return walk.isAtTop ? pieces.length > 1 : pieces.some(standsAlone)
}

function hasListPart(walk: Walk, actual: unknown, expected: unknown, scope: Scope): boolean {
  const isCollection = Array.isArray(expected) || isSet(expected) || isMap(expected)
  if (!isCollection || !lengthOf(expected) || kindOf(actual) !== kindOf(expected)) return false
  return (
    (lengthOf(actual) as number) > (lengthOf(expected) as number) &&
    walk.trial(actual, containment(expected), scope)
  )
}

/** JSON text has them once it is parsed, which another allowance sees to. */
function hasNoFields(value: unknown): boolean {
  if (typeof value === 'function') return ownKeys(value).length === 0 && !isConstructor(value)
  return !isObject(value) && !parsedStructure(value)
}

/** Why `expected` could not have matched any value of this kind. */
function blindnessOf(actual: unknown, expected: unknown, scope: Scope, isAtTop = false): string | undefined {
  const { rules } = scope
  const [first, ...others] =
    definitionOfMatcher(expected)?.choices?.map((choice) => blindnessOf(actual, choice, scope)) ?? []
  if (first) return others.every(Boolean) ? first : undefined
  if (isRegExp(expected) && !isObject(actual) && !isNothing(actual) && typeof actual !== 'string')
    return `a regex matches only text, and the value is ${describe(actual)}. Match String(value), or give a value of its kind.`
  if (isRegExp(expected) && isObject(actual) && !isRegExp(actual))
    return `a regex matches only text, and the value is ${describe(actual)}. Pick the text out of it, or write containing(regex).`
  if (
    isAtTop &&
    rules.predicates &&
    !isMatcher(expected) &&
    sortSoughtBy(expected) === 'structure' &&
    !isNothing(actual) &&
    hasNoFields(actual)
  )
    return `the pattern describes an object or a list, and the value is ${describe(actual)}. Check its kind first, or if it may be either, write not(equalTo(pattern, { only: 'expectedKeys' })) in assertEq.`
  if (rules.predicates && isPlain(expected) && !isMatcher(expected))
    return unreadability(actual, ownKeys(expected))
  return definitionOfMatcher(expected)?.blindTo?.(actual)
}

/** The verdict on a pair where an allowance decides it. */
function generousVerdict(
  generosity: Generosity,
  walk: Walk,
  actual: unknown,
  expected: unknown,
  scope: Scope,
): boolean | undefined {
  const { allowances, inMatchers } = generosity
  const tryWith = (other: Generosity): boolean => walk.trial(actual, expected, scope.through(lensWith(other)))
  if (actual instanceof Several) return actual.values.some((value) => walk.trial(value, expected, scope))
  if (actual === MISSING || expected === MISSING || scope.selecting) return undefined
  if (inMatchers && isMatcher(expected)) return tryWith({ allowances: inMatchers })
  if (inMatchers && isRegExp(expected) && !isPlain(actual))
    return tryWith(without({ allowances: inMatchers }, 'blind'))
  // Every object has more keys than an empty one, which is what a refutation of `{}` wants to know.
  if (isPlain(expected) && !isMatcher(expected) && ownKeys(expected).length === 0)
    return walk.trial(actual, expected, scope.strictly())
  const fits = (form: unknown): boolean =>
    form !== undefined && form !== actual && walk.trial(form, expected, scope)
  if (allowances.some((allowance) => otherForms(allowance, actual, expected, scope).some(fits))) return true
  if (allowances.includes('predicate') && isMeantAsPredicate(actual, expected, scope)) return true
  if (allowances.includes('part of text') && hasTextPart(walk, actual, expected, scope)) return true
  if (allowances.includes('part of list') && hasListPart(walk, actual, expected, scope)) return true
  const fields =
    allowances.includes('more') && isPlain(actual) && !isPlain(expected) ? recordOf(expected) : undefined
  if (fields && ownKeys(fields).length > 0) return walk.trial(actual, { ...fields }, scope)
  if (!allowances.includes('blind')) return undefined
  // A part that is null or undefined is an answer, as an optional field may well be.
  const blindness =
    !isNothing(actual) || walk.isAtTop ? blindnessOf(actual, expected, scope, walk.isAtTop) : undefined
  // One choice that could have matched is enough.
  if (blindness === undefined)
    return definitionOfMatcher(expected)?.choices && tryWith(without(generosity, 'blind'))
  walk.blindness = blindness
  return true
}

function commonForm(value: unknown, hasKeys: boolean): unknown {
  const text = (hasKeys ? undefined : textBehind(value)) ?? decodedText(value)
  return text === undefined ? value : (parsedStructure(text) ?? withoutColour(text))
}
