import { tagOf } from '../../language/reflection.js'
import type { Scope } from '../../rules/scope.js'
import { readingUnder, scopeInside } from '../../rules/scoped-reading.js'
import type { Trail } from '../../rules/trail.js'
import { bareKindOf } from '../../values/bare.js'
import { factsOf } from '../../values/class-facts.js'
import { classNameOf, isPlain, kindOf, sameClass } from '../../values/classes.js'
import { type Fields, ownKeys, pick } from '../../values/keys.js'
import { isMatcherOrStep } from '../../values/marks/steps.js'
import { readingOf } from '../../values/reader.js'
import { isBinary, type Reading } from '../../values/reading.js'
import { fieldsAsLiteral } from '../../values/shown.js'
import { keyReaderFor } from '../lens.js'
import type { Walk } from '../walk/walk.js'
import { compareFields, compareProperties } from './fields.js'
import { compareLeaf } from './leaves.js'
import { compareLists } from './lists.js'
import type { Readings } from './object-state.js'
import { compareReadings } from './object-state.js'
import { compareSelected } from './selection.js'
import { compareBare } from './shortcuts.js'

/** Compares two objects, or any two values on the way to a path of `only`. */
export function compareObjects(
  walk: Walk,
  actual: unknown,
  expected: unknown,
  scope: Scope,
  trail: Trail,
): boolean {
  if (!scope.selecting && walk.takesShortcuts) {
    const verdict = compareBare(walk, actual as object, expected as object, scope, trail)
    if (verdict !== undefined) return verdict
  }
  if (isMatcherOrStep(expected)) return compareLeaf(walk, actual, expected, scope, trail)
  if (scope.selecting) return compareSelected(walk, actual, expected, scope, trail)
  return compareAnyObjects(walk, actual as object, expected as object, scope, trail)
}

/** Under `ignoreClass`, a literal and an instance are of one kind, and any other kind is only its own. */
function areOfOneKind(actual: object, expected: object, got: Reading, wanted: Reading): boolean {
  const familyOf = (value: object, { kind }: Reading): string =>
    kind === 'plain' || kind === 'instance'
      ? 'record'
      : isBinary(kind) || kind === 'textual' || kind === 'entries' || kind === 'opaque'
        ? tagOf(value)
        : kind
  return familyOf(actual, got) === familyOf(expected, wanted) && !got.equals && !wanted.equals
}

function comparePattern(walk: Walk, actual: object, expected: Fields, scope: Scope, trail: Trail): boolean {
  // `{}` says "some object", which is not what a list is taken for.
  if (ownKeys(expected).length === 0) {
    if (Array.isArray(actual)) return walk.differ('class', actual, expected, scope, trail)
    walk.looselyMatched.push(actual)
  }
  return compareProperties(walk, actual, readingOf(expected).fields, scope, trail, keyReaderFor(scope))
}

/** A person may have added a getter to the literal that was written for an instance. */
function compareWithLiteral(
  walk: Walk,
  actual: object,
  shown: Fields,
  expected: Fields,
  scope: Scope,
  trail: Trail,
): boolean {
  const named = ownKeys(expected).filter(
    (key) => !Object.hasOwn(shown, key) && scope.key(key) && key in actual,
  )
  return compareFields(walk, { ...shown, ...pick(actual, named) }, expected, scope, trail)
}

function compareOpaque(
  walk: Walk,
  { actual, expected, got, wanted }: Readings,
  scope: Scope,
  trail: Trail,
): boolean {
  if (actual === expected) return true
  if (got.isUnique || wanted.isUnique) return walk.differ('identity', actual, expected, scope, trail)
  const inside = scopeInside(wanted, scope, walk.explaining)
  if (got.kind === wanted.kind && !compareFields(walk, got.fields, wanted.fields, inside, trail)) return false
  return walk.cannotTell(actual, expected, scope, trail)
}

/** Each generator function has a class of its own, and that is not why two generators differ. */
function areOfOneClass(actual: object, expected: object): boolean {
  const areOpaque = kindOf(actual) === 'opaque' && kindOf(expected) === 'opaque'
  return areOpaque ? classNameOf(actual) === classNameOf(expected) : sameClass(actual, expected)
}

/** Whether one of two lists is a plain one that may stand for a list of any class. */
function isListForAnyClass(actual: object, expected: object, { rules }: Scope): boolean {
  const isPlainList = (side: object): boolean => bareKindOf(side, factsOf(side)) === 'array'
  if (rules.ignoreClass) return isPlainList(actual) || isPlainList(expected)
  return rules.partial === true && isPlainList(expected)
}

function compareAnyObjects(
  walk: Walk,
  actual: object,
  expected: object,
  scope: Scope,
  trail: Trail,
): boolean {
  if (scope.rules.partial && isPlain(expected)) return comparePattern(walk, actual, expected, scope, trail)
  const shown = scope.modes.asRecorded && isPlain(expected) ? fieldsAsLiteral(actual) : undefined
  if (shown) return compareWithLiteral(walk, actual, shown, expected as Fields, scope, trail)
  const isSameClass = areOfOneClass(actual, expected)
  const takesAnyList = !isSameClass && isListForAnyClass(actual, expected, scope)
  if (!isSameClass && !takesAnyList && !scope.rules.ignoreClass)
    return walk.differ('class', actual, expected, scope, trail)
  const got = readingUnder(actual, scope)
  const wanted = readingUnder(expected, scope)
  if (takesAnyList && got.kind === 'array' && wanted.kind === 'array')
    return compareLists(walk, got.contents as never, wanted.contents as never, scope, trail)
  if (!isSameClass && !(scope.rules.ignoreClass && areOfOneKind(actual, expected, got, wanted)))
    return walk.differ('class', actual, expected, scope, trail)
  const both = { actual, expected, got, wanted, isSameClass }
  const isOpaque = got.kind === 'opaque' || wanted.kind === 'opaque'
  return (isOpaque ? compareOpaque : compareReadings)(walk, both, scope, trail)
}
