import { peek, sourceOf } from '../../language/reflection.js'
import { EQUAL, type Scope } from '../../rules/scope.js'
import { scopeInside } from '../../rules/scoped-reading.js'
import type { Trail } from '../../rules/trail.js'
import { isPlain } from '../../values/classes.js'
import { type Fields, isObject, omit, ownKeys, pick } from '../../values/keys.js'
import { isMock } from '../../values/marks/mocks.js'
import { isStep } from '../../values/marks/steps.js'
import { MISSING } from '../../values/missing.js'
import { areNearDecimals, isDecimalText, isWithin } from '../../values/numbers.js'
import { allFields, isAtom, isBinary, NO_FIELDS, type Reading, shownFields } from '../../values/reading.js'
import { compareSets } from '../order-free/compare-items.js'
import type { Walk } from '../walk/walk.js'
import { compareElements } from './binary.js'
import { excusedPaths } from './excuses.js'
import { compareFields } from './fields.js'
import { areMadeAlike } from './leaves.js'
import { compareLists } from './lists.js'
import { compareMaps } from './maps.js'

/** Two objects of one kind, and what the reader found in each. */
export interface Readings {
  readonly actual: object
  readonly expected: object
  readonly got: Reading
  readonly wanted: Reading
  readonly isSameClass: boolean
}

function atomsAgree({ got, wanted }: Readings, { rules: { tolerance } }: Scope): boolean {
  if (got.contents === wanted.contents || Object.is(got.contents, wanted.contents)) return true
  return (
    got.kind === 'number' &&
    tolerance?.of === 'numbers' &&
    areNearDecimals(got.contents as string, wanted.contents as string, tolerance)
  )
}

function compareContents(walk: Walk, { got, wanted }: Readings, scope: Scope, trail: Trail): boolean {
  const { kind } = got
  if (kind === 'array')
    return compareLists(walk, got.contents as never, wanted.contents as never, scope, trail)
  if (kind === 'map')
    return compareMaps(walk, got.contents as never, wanted.contents as never, scope, trail, 'all')
  if (kind === 'set') return compareSets(walk, got.contents as never, wanted.contents as never, scope, trail)
  if (isBinary(kind))
    return compareElements(walk, got.contents as never, wanted.contents as never, scope, trail)
  if (isAtom(kind) || kind === 'secret' || (got.contents === MISSING && wanted.contents === MISSING))
    return true
  return walk.pair(got.contents, wanted.contents, scope, trail)
}

/** Some libraries give each error methods of its own. Two closures of one source are such a method, and no data. */
function withoutMethods(both: Readings): Readings {
  const { got, wanted } = both
  const isMethod = (key: PropertyKey): boolean => {
    const [one, other] = [got.fields[key], wanted.fields[key]]
    return areMadeAlike(one, other) && !isMock(one) && !isStep(one) && !/^class\b/.test(sourceOf(one))
  }
  const [gotFields, wantedFields] = [omit(got.fields, isMethod), omit(wanted.fields, isMethod)]
  return { ...both, got: { ...got, fields: gotFields }, wanted: { ...wanted, fields: wantedFields } }
}

/** What the two have by name, apart from getters and then just those. A literal may have a key for a getter. */
function compareShown(walk: Walk, { got, wanted }: Readings, scope: Scope, trail: Trail): boolean {
  const { aliases } = wanted
  if (!got.getters && !wanted.getters) {
    if (got.fields === wanted.fields && scope.trustsIdentity) return true
    return compareFields(walk, got.fields, wanted.fields, scope, trail, aliases)
  }
  const isGetter = (key: PropertyKey): boolean =>
    Object.hasOwn(got.getters ?? NO_FIELDS, key) || Object.hasOwn(wanted.getters ?? NO_FIELDS, key)
  const [gotShown, wantedShown] = [shownFields(got), shownFields(wanted)]
  const agreeWithout = (isLeftOut: typeof isGetter): boolean =>
    compareFields(walk, omit(gotShown, isLeftOut), omit(wantedShown, isLeftOut), scope, trail, aliases)
  return agreeWithout(isGetter) && agreeWithout((key) => !isGetter(key))
}

/** Each part is looked at only if those before it agree, so that a failure prints no more of the hidden ones than it must. */
function compareState(walk: Walk, both: Readings, scope: Scope, trail: Trail): boolean {
  const { got, wanted } = both
  const isShownSame = compareShown(walk, both, scope, trail)
  if (!isShownSame && (!walk.explaining || wanted.kind === 'instance')) return false
  if (!compareContents(walk, both, scope, trail) || !isShownSame) return false
  if (!got.privates && !wanted.privates) return true
  const unexcused = scope.exact ? scope : scope.excepting(excusedPaths(walk, got, wanted, scope))
  return (
    compareFields(
      walk,
      got.privates ?? NO_FIELDS,
      wanted.privates ?? NO_FIELDS,
      unexcused,
      trail,
      wanted.aliases,
    ) || walk.remark('private field')
  )
}

/** The part of a structured summary that does not just repeat a field. */
function unrepeated(reading: Reading, other: Reading): unknown {
  const { summary } = reading
  const [fields, otherFields] = [shownFields(reading), shownFields(other)]
  const repeats = (key: PropertyKey): boolean =>
    Object.hasOwn(fields, key) ||
    ownKeys(fields).some(
      (field) =>
        fields[field] === (summary as Fields)[key] && otherFields[field] === (other.summary as Fields)[key],
    )
  return pick(
    summary as Fields,
    ownKeys(summary as Fields).filter((key) => !repeats(key)),
  )
}

/**
 * A summary repeats the state in a form that rules may not reach into. So it is waived where a rule has
 * really excused a difference in that state, but for the keys in it that could show more than the state did.
 */
function compareSummaries(walk: Walk, both: Readings, scope: Scope, trail: Trail): boolean {
  const { got, wanted } = both
  if (got.summary === MISSING && wanted.summary === MISSING) return true
  const isFullyRead = (side: Reading): boolean =>
    side.privates !== undefined || side.origin !== 'hidden state'
  const hasSeenAll = isFullyRead(got) && isFullyRead(wanted)
  if (!both.isSameClass && hasSeenAll && (got.summary === MISSING || wanted.summary === MISSING)) return true
  const stateOf = (side: Reading): unknown => [
    allFields(side),
    side.contents === both.actual || side.contents === both.expected
      ? [...(side.contents as Iterable<unknown>)]
      : side.contents,
  ]
  const isWaived =
    !scope.exact &&
    !walk.trial(got.summary, wanted.summary, scope) &&
    !walk.trial(stateOf(got), stateOf(wanted), EQUAL)
  if (!isWaived) return walk.pair(got.summary, wanted.summary, scope, trail)
  if (wanted.privates || !isPlain(got.summary) || !isPlain(wanted.summary)) return true
  return walk.pair(unrepeated(got, wanted), unrepeated(wanted, got), scope, trail)
}

function resultOf(value: object, method: 'toJSON' | 'toString'): unknown {
  const fn = peek(value, method)
  try {
    return typeof fn === 'function' && fn !== Object.prototype.toString ? fn.call(value) : undefined
  } catch {
    return undefined
  }
}

/** The fields of an unknown class may be the digits of a number, which each are near while the numbers are not. */
function compareNumberTexts(walk: Walk, { actual, expected }: Readings, scope: Scope, trail: Trail): boolean {
  const { tolerance } = scope.rules
  if (tolerance?.of !== 'numbers') return true
  const [got, wanted] = [resultOf(actual, 'toString'), resultOf(expected, 'toString')]
  if (typeof got !== 'string' || typeof wanted !== 'string' || !isDecimalText(got) || !isDecimalText(wanted))
    return true
  const note = `reads as ${got}, which is not ${wanted} ± ${tolerance.label}`
  return isWithin(got, wanted, tolerance) || walk.differ({ note }, actual, expected, scope, trail)
}

/** Whether an instance has a `toJSON` or a `toString`, by which `compareReadings` may hold rules back. */
export function describesItself(value: object): boolean {
  return (
    'toJSON' in value || (peek(value, 'toString') ?? Object.prototype.toString) !== Object.prototype.toString
  )
}

export function compareReadings(walk: Walk, readings: Readings, scope: Scope, trail: Trail): boolean {
  const both = readings.got.kind === 'error' ? withoutMethods(readings) : readings
  const { actual, expected, got, wanted } = both
  if (isAtom(got.kind) && !atomsAgree(both, scope))
    return walk.differ('value', actual, expected, scope, trail)
  if (
    got.kind === 'secret' &&
    !(got.equals ? got.equals(expected) : walk.trial(got.contents, wanted.contents, scope))
  )
    return walk.differ({ note: 'the redacted values differ' }, actual, expected, scope, trail)
  if (got.kind !== 'secret' && got.equals && !(got.equals(expected) && wanted.equals?.(actual)))
    return walk.differ({ note: 'its `equals` method says that they differ' }, actual, expected, scope, trail)
  const isUnknown = !scope.exact && wanted.kind === 'instance' && wanted.origin !== 'meaning'
  const json = isUnknown ? resultOf(expected, 'toJSON') : undefined
  const inside = scopeInside(wanted, scope, walk.explaining)
  const inner = json === undefined || isObject(json) ? inside : inside.inMode('rigid')
  return (
    compareState(walk, both, inner, trail) &&
    compareSummaries(walk, both, inner, trail) &&
    (!isUnknown || compareNumberTexts(walk, both, scope, trail))
  )
}
