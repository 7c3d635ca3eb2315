import { surelyAgree } from '../compare/judge.js'
import { EQUAL, type Scope } from '../rules/scope.js'
import { isRegExp } from '../values/classes.js'
import { isObject } from '../values/keys.js'
import { readPatternKey } from '../values/lookups.js'
import { MISSING } from '../values/missing.js'
import { NO_FIELDS } from '../values/reading.js'
import type { Spot } from './literals.js'
import { fieldsToWrite, inside, keysToWrite, literalOf, membersToWrite, whereIs } from './literals.js'
import type { SubjectPart } from './protocol.js'

/** A place in the subject, as the writer sees it. One that an option excuses agrees with all that is written there. */
export function partAt(spot: Spot, isExcused = false): SubjectPart {
  const { value, scope } = spot
  const child = (key: unknown, part: unknown, own: Scope | undefined): SubjectPart =>
    partAt(inside(spot, key, part, own ?? EQUAL), !own)
  return {
    isAbsent: value === MISSING,
    isPattern: scope.rules.partial === true,
    isRegExp: isRegExp(value),
    where: () => whereIs(spot),
    // A predicate may be shown a row that it was not written for.
    matches: (expected) => isExcused || surelyAgree(value, expected, scope.inMode('asRecorded'), Infinity),
    literal: (like) => (isExcused ? { code: 'undefined', value: undefined } : literalOf(spot, like)),
    keys() {
      const fields = fieldsToWrite(spot)
      if (scope.rules.partial && isObject(value) && !Array.isArray(value)) return []
      return fields && keysToWrite(spot, fields)
    },
    at(key) {
      const fields = fieldsToWrite(spot) ?? NO_FIELDS
      return child(key, Object.hasOwn(fields, key) ? fields[key] : readPatternKey(value, key), scope.key(key))
    },
    items(kind) {
      const members = membersToWrite(value, kind)
      if (!members || members.includes(MISSING)) return undefined
      if (kind !== 'map') {
        const parts = members.map((item, index) => child(index, item, scope.item(index, members.length)))
        return { parts, inAnyOrder: kind === 'set' || scope.orderFree }
      }
      const pairs = (members as [unknown, unknown][]).filter(([key]) => scope.key(key))
      return {
        parts: pairs.map(([key, part]) => pairOf(child(key, key, EQUAL), child(key, part, scope.key(key)))),
        inAnyOrder: true,
      }
    },
  }
}

/** An entry of a map, which is written as a list of two. */
function pairOf(key: SubjectPart, value: SubjectPart): SubjectPart {
  return {
    ...value,
    isRegExp: false,
    matches: (expected) => Array.isArray(expected) && key.matches(expected[0]) && value.matches(expected[1]),
    literal() {
      const both = [key.literal(), value.literal()]
      return { code: { items: both.map(({ code }) => code) }, value: both.map((one) => one.value) }
    },
    keys: () => undefined,
    items: (kind) => (kind === 'array' ? { parts: [key, value], inAnyOrder: false } : undefined),
  }
}
