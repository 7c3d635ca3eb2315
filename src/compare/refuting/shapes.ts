import { asPattern, type Scope } from '../../rules/scope.js'
import { isPlain, sameClass } from '../../values/classes.js'
import { decodedText, parsedStructure, textBehind, withoutColour } from '../../values/encodings.js'
import type { Fields } from '../../values/keys.js'
import { isObject, ownKeys } from '../../values/keys.js'
import { readPatternKey } from '../../values/lookups.js'
import { isMatcher } from '../../values/marks/matchers.js'
import { isStep } from '../../values/marks/steps.js'
import { MISSING } from '../../values/missing.js'
import { definitionOfMatcher } from '../matcher-protocol.js'
import { recordOf, sortSoughtBy } from './readings.js'

const MAX_LEVELS_LOOKED_AT = 6
const MAX_ITEMS_LOOKED_AT = 8

function isEncoded(value: unknown, sort: ReturnType<typeof sortSoughtBy>): boolean {
  if (sort === 'structure') return parsedStructure(value) !== undefined
  if (sort !== 'text') return false
  return typeof value === 'string'
    ? withoutColour(value) !== value
    : (textBehind(value) ?? decodedText(value)) !== undefined
}

function hasKeysOf(value: object, sought: object, wanted: Fields, scope: Scope, level: number): boolean {
  const keysIn = (fields: Fields): PropertyKey[] =>
    ownKeys(fields).filter((key) => scope.key(key) && !(scope.mayLackKeys && fields[key] === undefined))
  const keys = keysIn(wanted)
  if (!scope.rules.partial || !isPlain(sought)) {
    const fields = recordOf(value)
    if (
      !fields ||
      !(scope.rules.ignoreClass || sameClass(value, sought)) ||
      keysIn(fields).length !== keys.length
    )
      return false
  }
  return keys.every((key) => {
    const part = readPatternKey(value, key)
    return part !== MISSING && hasShapeOf(part, wanted[key], scope.key(key), level + 1)
  })
}

/**
 * Whether a strict comparison with `value` had its chance: it has the class and the keys of `sought`, and text
 * where that has text. Below the top, a part of quite another kind is a difference like any other.
 */
export function hasShapeOf(value: unknown, sought: unknown, scope: Scope | undefined, level = 0): boolean {
  if (!scope || scope.selecting || scope.rules.compare || level > MAX_LEVELS_LOOKED_AT) return true
  const pattern = definitionOfMatcher(sought)?.pattern
  if (pattern) return hasShapeOf(value, pattern[0], asPattern(scope), level)
  const sort = sortSoughtBy(sought)
  if (isEncoded(value, sort)) return false
  if (typeof sought === 'function')
    return scope.rules.predicates || isStep(sought) || typeof value === 'function'
  if (isMatcher(sought))
    return level > 0 || sort !== 'text' || typeof value === 'string' || Array.isArray(value)
  const wanted = recordOf(sought)
  if (wanted && isObject(value) && !Array.isArray(value))
    return hasKeysOf(value, sought as object, wanted, scope, level)
  if (Array.isArray(sought) && Array.isArray(value)) {
    const first: unknown[] = Array.prototype.slice.call(
      sought,
      0,
      Math.min(value.length, MAX_ITEMS_LOOKED_AT),
    )
    return first.every((item, index) =>
      hasShapeOf(value[index], item, scope.item(index, value.length), level + 1),
    )
  }
  return (
    level > 0 ||
    (sort === 'text' ? typeof value === 'string' : !wanted && !sort && typeof value === typeof sought)
  )
}
