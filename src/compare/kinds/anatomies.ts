import { EQUAL, type Scope } from '../../rules/scope.js'
import { type Anatomy, allFields, isAtom, isBinary, NO_FIELDS } from '../../values/anatomy.js'
import { isPlain } from '../../values/classes.js'
import { type Fields, isObject, ownKeys, pick } from '../../values/keys.js'
import { MISSING } from '../../values/missing.js'
import { areNearDecimals, isDecimalText, isWithin } from '../../values/numbers.js'
import type { Trail } from '../findings.js'
import { compareSets } from '../order-free/compare-items.js'
import type { Walk } from '../walk/walk.js'
import { compareElements } from './binary.js'
import { compareFields } from './fields.js'
import { compareLists } from './lists.js'
import { compareMaps } from './maps.js'

/** Two objects of one kind, and what the reader found in each. */
interface Dissection {
  readonly actual: object
  readonly expected: object
  readonly got: Anatomy
  readonly wanted: Anatomy
  readonly isSameClass: boolean
}

function atomsAgree({ got, wanted }: Dissection, { rules: { tolerance } }: Scope): boolean {
  if (got.core === wanted.core || Object.is(got.core, wanted.core)) return true
  return (
    got.base === 'number' &&
    tolerance?.of === 'numbers' &&
    areNearDecimals(got.core as string, wanted.core as string, tolerance)
  )
}

function compareCores(walk: Walk, { got, wanted }: Dissection, scope: Scope, trail: Trail): boolean {
  const { base } = got
  if (base === 'array') return compareLists(walk, got.core as never, wanted.core as never, scope, trail)
  if (base === 'map') return compareMaps(walk, got.core as never, wanted.core as never, scope, trail, 'all')
  if (base === 'set') return compareSets(walk, got.core as never, wanted.core as never, scope, trail)
  if (isBinary(base)) return compareElements(walk, got.core as never, wanted.core as never, scope, trail)
  if (isAtom(base) || base === 'secret' || (got.core === MISSING && wanted.core === MISSING)) return true
  return walk.pair(got.core, wanted.core, scope, trail)
}

function compareState(walk: Walk, both: Dissection, scope: Scope, trail: Trail): boolean {
  const { got, wanted } = both
  const { aliases } = wanted
  const sameFields =
    (got.fields === wanted.fields && scope.trustsIdentity) ||
    compareFields(walk, got.fields, wanted.fields, scope, trail, aliases)
  if (!sameFields && !walk.explaining) return false
  // A difference that shows is not reported again in the private field behind it.
  if (!compareCores(walk, both, scope, trail) || !sameFields) return false
  if (!got.privates && !wanted.privates) return true
  return (
    compareFields(walk, got.privates ?? NO_FIELDS, wanted.privates ?? NO_FIELDS, scope, trail, aliases) ||
    walk.remark('private field')
  )
}

/** The part of a structured summary that does not just repeat a field. */
function unrepeated({ summary, fields }: Anatomy, other: Anatomy): unknown {
  const repeats = (key: PropertyKey): boolean =>
    Object.hasOwn(fields, key) ||
    ownKeys(fields).some(
      (field) =>
        fields[field] === (summary as Fields)[key] && other.fields[field] === (other.summary as Fields)[key],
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
function compareSummaries(walk: Walk, both: Dissection, scope: Scope, trail: Trail): boolean {
  const { got, wanted } = both
  if (got.summary === MISSING && wanted.summary === MISSING) return true
  const isFullyRead = (side: Anatomy): boolean =>
    side.privates !== undefined || side.origin !== 'hidden state'
  const hasSeenAll = isFullyRead(got) && isFullyRead(wanted)
  if (!both.isSameClass && hasSeenAll && (got.summary === MISSING || wanted.summary === MISSING)) return true
  const stateOf = (side: Anatomy): unknown => [
    allFields(side),
    side.core === both.actual || side.core === both.expected
      ? [...(side.core as Iterable<unknown>)]
      : side.core,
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
  const fn = (value as Fields)[method]
  try {
    return typeof fn === 'function' && fn !== Object.prototype.toString ? fn.call(value) : undefined
  } catch {
    return undefined
  }
}

/** The fields of an unknown class may be the digits of a number, which each are near while the numbers are not. */
function compareNumberTexts(
  walk: Walk,
  { actual, expected }: Dissection,
  scope: Scope,
  trail: Trail,
): boolean {
  const { tolerance } = scope.rules
  if (tolerance?.of !== 'numbers') return true
  const [got, wanted] = [resultOf(actual, 'toString'), resultOf(expected, 'toString')]
  if (typeof got !== 'string' || typeof wanted !== 'string' || !isDecimalText(got) || !isDecimalText(wanted))
    return true
  const note = `reads as ${got}, which is not ${wanted} ± ${tolerance.label}`
  return isWithin(got, wanted, tolerance) || walk.differ({ note }, actual, expected, scope, trail)
}

export function compareAnatomies(walk: Walk, both: Dissection, scope: Scope, trail: Trail): boolean {
  const { actual, expected, got, wanted } = both
  if (isAtom(got.base) && !atomsAgree(both, scope))
    return walk.differ('value', actual, expected, scope, trail)
  if (
    got.base === 'secret' &&
    !(got.equals ? got.equals(expected) : walk.trial(got.core, wanted.core, scope))
  )
    return walk.differ({ note: 'the redacted values differ' }, actual, expected, scope, trail)
  if (got.base !== 'secret' && got.equals && !(got.equals(expected) && wanted.equals?.(actual)))
    return walk.differ({ note: 'its `equals` method says that they differ' }, actual, expected, scope, trail)
  const isUnknown = !scope.exact && wanted.base === 'instance' && wanted.origin !== 'meaning'
  const json = isUnknown ? resultOf(expected, 'toJSON') : undefined
  const inner = json === undefined || isObject(json) ? scope : scope.with('rigid')
  return (
    compareState(walk, both, inner, trail) &&
    compareSummaries(walk, both, inner, trail) &&
    (!isUnknown || compareNumberTexts(walk, both, scope, trail))
  )
}
